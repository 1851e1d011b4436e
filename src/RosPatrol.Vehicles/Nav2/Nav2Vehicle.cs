using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Nav2.Actions;
using RosPatrol.Vehicles.Nav2.Docks;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2;

/// <summary>A ground robot that Nav2 drives, and that may have a dock. It gives way to anyone else who sends it a goal.</summary>
internal sealed class Nav2Vehicle : IVehicleDriver
{
    private readonly VehicleContext _context;
    private readonly OdometrySource _odometry;
    private readonly Navigator _navigator;
    private readonly WatchedAction _throughPoses;
    private readonly Docking? _docking;

    private Goal? _wanted;
    private bool _inControl;
    private bool _yielded;
    private bool _engagedBefore;
    private bool _isCancelling;

    public Nav2Vehicle(VehicleContext context, string frame)
    {
        _context = context;

        // Nav2 itself goes by TF, and its loopback simulator publishes odometry only while the robot is being driven.
        _odometry = new OdometrySource(context, frame) { FallsBackOnTf = true };
        _navigator = new Navigator(context, frame);
        _throughPoses = new WatchedAction(context, "navigate_through_poses");
        _docking = DockSettings.Declare(context.Node.Parameters) is { } dock ? new Docking(context, dock, frame, _odometry.Battery) : null;
    }

    public bool IsClosed => !Actions.Any(action => action.HasGoalOfOurs);

    // The dock's come first, so that its server has been told to give up before its staging goal is cancelled.
    private IEnumerable<GoalList> Actions => [.. _docking?.Actions ?? [], _navigator.Goals, _throughPoses];

    public void GoTo(in Goal goal)
    {
        if (_yielded || goal.Position is null)
        {
            Stop();
            return;
        }

        _navigator.DropFor(goal);
        _docking?.Leave();
        (_wanted, _inControl) = (goal, true);
    }

    public void Stop()
    {
        _navigator.Drop();
        _docking?.Stay();
        (_wanted, _inControl) = (null, false);
    }

    public void ReturnHome(Goal? home)
    {
        if (_docking is null || _yielded)
        {
            GoTo(home ?? default);
            return;
        }

        if (!_docking.IsHomeward)
        {
            _navigator.Drop();
        }

        _docking.Return(home);
        (_wanted, _inControl) = (null, true);
    }

    public void Engage()
    {
        // A node that starts waits for a goal that is under way. An operator who resumes means the patrol to have the robot.
        foreach (var action in _engagedBefore ? Actions : [])
        {
            action.Overrule();
        }

        if (_docking is { IsHomeward: true })
        {
            Stop();
        }

        (_yielded, _engagedBefore) = (false, true);
    }

    public void Authorise() => _docking?.TryAfresh();

    public void Close() => Stop();

    public void Dispose()
    {
        _odometry.Dispose();
        _navigator.Dispose();
        _throughPoses.Dispose();
        _docking?.Dispose();
    }

    public VehicleReport Step()
    {
        var report = _odometry.Read();
        var pose = _odometry.Pose?.ToYawPose();
        NoticeOthers();
        Follow(pose);
        report = report with { Flies = false, NotReady = Start(pose) ?? _navigator.Reluctance, IsAsked = _isCancelling };
        return _docking?.Describe(report) ?? report;
    }

    private void NoticeOthers()
    {
        // Until the dock's server has been heard, a staging goal that a crash left running would pass for someone else's.
        if (_docking?.Survey() == false)
        {
            return;
        }

        var sentToDock = _docking?.NoticeOthers() == true;
        var goals = _navigator.Goals.TakeOthersGoals().Count(id => _docking?.Claim(id, _navigator.Goals) != true) + _throughPoses.TakeOthersGoals().Count;
        if (_inControl && (sentToDock || goals > 0))
        {
            Yield(sentToDock ? "someone else told the robot to dock or undock" : "someone else sent Nav2 a goal");
        }
    }

    private void Follow(YawPose? pose)
    {
        if (_navigator.Goals.Problem is not null)
        {
            _navigator.Drop();
            _navigator.Lifecycle.Doubt();
        }

        switch (_navigator.Follow(pose?.Position))
        {
            case { State: GoalState.Canceled } cancelled:
                Yield(cancelled.Reason);
                break;
            case { } staged when _docking is { IsHomeward: true }:
                _docking.StagingEnded(staged.State == GoalState.Succeeded ? null : staged.Reason);
                break;
            case { } end:
                _wanted = null;
                _context.Listener.GoalEnded(end.GoalId, end.Reason);
                break;
        }

        _docking?.FollowStaging(_navigator.IsDriving, _navigator.Reluctance);
        if (_docking?.Follow(pose, _navigator.IsDriving) == Ending.Cancelled)
        {
            Yield("someone else cancelled the docking server's goal");
        }
    }

    /// <returns>Why the robot cannot set out for a station now.</returns>
    private string? Start(YawPose? pose)
    {
        if (_navigator.IsDriving || _docking is { IsManoeuvring: true })
        {
            _isCancelling = false;
            return _docking?.Delay;
        }

        _isCancelling = Actions.Aggregate(false, (any, action) => !action.CancelOurs() || any);
        var obstacle = _navigator.Goals.Problem is { } problem ? $"waiting for Nav2: {problem}"
            : _yielded ? "the patrol does not have control of the robot"
            : Actions.Any(action => action.IsBusyForAnother) ? "Nav2 is driving to someone else's goal"
            : _navigator.Lifecycle.Problem();
        _docking?.Start(pose, obstacle, mayStart: !_isCancelling);
        if (obstacle is null && !_isCancelling)
        {
            _navigator.Start(_docking is null ? _wanted : _docking.Drive(_wanted), pose);
        }

        return obstacle ?? _docking?.Delay;
    }

    private void Yield(string reason)
    {
        Stop();
        _yielded = true;
        _context.Listener.TakenOver(reason);
    }
}

using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2;

/// <summary>A ground robot that Nav2 drives, through the action <c>navigate_to_pose</c>.</summary>
internal sealed class Nav2Vehicle(VehicleContext context, string frame) : IVehicleDriver
{
    // Nav2 accepts goals that it cannot start. One counts as tried once it has lasted this long or moved the robot this far.
    private const double TriedDistance = 0.25;
    private static readonly TimeSpan TriedTime = TimeSpan.FromSeconds(1.5);

    // Nav2 can fail a goal at the robot's own pose, and that must not stop the hold there.
    private const double AlreadyThere = 0.5;

    // A pre-empted goal ends as aborted, and the list that shows the other goal can come after the result.
    private static readonly TimeSpan PreemptionGrace = TimeSpan.FromSeconds(0.3);

    // Nav2 itself goes by TF, and its loopback simulator publishes odometry only while the robot is being driven.
    private readonly OdometrySource _odometry = new(context, frame) { FallsBackOnTf = true };
    private readonly Navigator _navigator = new(context);
    private readonly GoalBackoff _backoff = new();

    private Goal? _wanted;
    private Drive? _drive;
    private bool _connected;
    private bool _inControl;
    private bool _yielded;
    private bool _engagedBefore;

    public bool IsClosed => _navigator.Problem is not null || !_navigator.HasGoalOfOurs;

    public void GoTo(in Goal goal)
    {
        Stop();
        if (!_yielded && goal.Position is not null)
        {
            (_wanted, _inControl) = (goal, true);
        }
    }

    public void Stop() => (_wanted, _drive, _inControl) = (null, null, false);

    public void ReturnHome(Goal? home) => GoTo(home ?? default);

    public void Engage()
    {
        // A node that starts waits for a goal that is under way. An operator who resumes means the patrol to have the robot.
        if (_engagedBefore)
        {
            _navigator.Overrule();
        }

        (_yielded, _engagedBefore) = (false, true);
    }

    public void Close() => Stop();

    public void Dispose()
    {
        _odometry.Dispose();
        _navigator.Dispose();
    }

    public VehicleReport Step()
    {
        var report = _odometry.Read();
        return report with { Flies = false, NotReady = Navigate(_odometry.Pose?.ToYawPose()) };
    }

    private string? Navigate(YawPose? pose)
    {
        if (_navigator.NoticeAnothersGoal() && _inControl)
        {
            Yield("someone else sent Nav2 a goal");
        }

        if (_navigator.Problem is { } problem)
        {
            // What a server that has gone was doing for others is over.
            if (_connected)
            {
                _navigator.Overrule();
            }

            (_drive, _connected) = (null, false);
            _navigator.Lifecycle.Doubt();
            return $"waiting for Nav2: {problem}";
        }

        _connected = true;
        if (_drive is not null)
        {
            Follow(_drive, pose?.Position);
        }

        return (_drive is null ? Start(pose) : null) ?? _backoff.Reason;
    }

    private string? Start(YawPose? pose)
    {
        var free = _navigator.CancelOurs();
        if (_yielded)
        {
            return "the patrol does not have control of the robot";
        }

        if ((_navigator.IsBusyForAnother ? "Nav2 is driving to someone else's goal" : _navigator.Lifecycle.Problem()) is { } problem)
        {
            return problem;
        }

        if (!free || context.Now.Wall < _backoff.RetryAt)
        {
            return null;
        }

        if (_wanted is not { Position: { } target } goal)
        {
            _backoff.Lapse();
        }
        else if (pose is { } here)
        {
            // Facing the way it came saves a turn on arrival. A zero stamp keeps the goal from ageing out of TF.
            var yaw = goal.Yaw ?? (here.Position.GroundDistanceTo(target) > TriedDistance ? here.BearingTo(target) : here.Yaw);
            var sent = _navigator.Send(new PoseStamped(new Header(default, frame), new YawPose(target with { Z = 0 }, yaw).ToPose()));
            _drive = new Drive(goal.Id, target, sent, context.Now, here.Position);
        }

        return null;
    }

    private void Follow(Drive drive, Position? here)
    {
        var lasted = _navigator.IsRunning(drive.Sent) && context.HasPassed(TriedTime, drive.SentAt);
        if (!drive.Tried && (lasted || here?.GroundDistanceTo(drive.From) > TriedDistance))
        {
            drive.Tried = true;
            _backoff.Clear();
        }

        if (!drive.Sent.Outcome.IsCompleted)
        {
            return;
        }

        var (state, error, refusal) = drive.Sent.Outcome.Result;
        var now = context.Now.Wall;
        drive.EndedAt ??= now;
        if (state == GoalState.Aborted && now - drive.EndedAt < PreemptionGrace)
        {
            return;
        }

        _drive = null;
        var wasThere = drive.From.GroundDistanceTo(drive.Target) <= AlreadyThere;
        if (state == GoalState.Canceled)
        {
            Yield("someone else cancelled the goal");
        }
        else if (refusal is null && (state == GoalState.Succeeded || drive.Tried || wasThere || error?.BlamesGoal == true))
        {
            _backoff.Clear();
            End(drive, state == GoalState.Succeeded ? "Nav2 reported success" : $"Nav2 gave up{error?.Remark}");
        }
        else if (refusal is null && _backoff.GiveUpOn(drive.Target))
        {
            End(drive, $"Nav2 aborts this goal at once, every time{error?.Remark}");
        }
        else
        {
            _navigator.Lifecycle.Doubt();
            _backoff.Add(refusal ?? $"Nav2 aborted the goal at once{error?.Remark}; is the robot localised?", now);
        }
    }

    private void End(Drive drive, string reason)
    {
        _wanted = null;
        context.Listener.GoalEnded(drive.GoalId, reason);
    }

    private void Yield(string reason)
    {
        Stop();
        _yielded = true;
        context.Listener.TakenOver(reason);
    }

    private sealed record Drive(long GoalId, Position Target, SentGoal Sent, Moment SentAt, Position From)
    {
        public bool Tried { get; set; }

        public TimeSpan? EndedAt { get; set; }
    }
}

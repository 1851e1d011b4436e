using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Nav2;
using RosPatrol.Vehicles.Nav2.Docks;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// Nav2's docking server. It stages with a goal of its own to the navigator, which it sends twice if need be, and knows where the dock is only
/// once it has been asked to dock. Humble's never looks whether the robot is docked already, and notices no cancel while it is staging.
/// </summary>
internal sealed class FakeDockingServer : FakeDock
{
    private readonly bool _humble;
    private readonly Wire _dock;
    private readonly Wire _undock;
    private readonly Action<ushort> _feedback;
    private Job<NavigateToPoseGoal>? _staging;
    private int _stagingTries;
    private Position _backTo;

    public FakeDockingServer(RosNode robot, FakeNav2 nav2, bool humble)
        : base(robot, nav2)
    {
        _humble = humble;
        const string Feedback = "dock_robot/_action/feedback";
        if (humble)
        {
            var feedback = robot.CreatePublisher<HumbleFeedback>(Feedback, Qos.Default);
            _feedback = state => feedback.Publish(new(new(_dock!.Running()!.Value.Id), state));
            _dock = Serve<HumbleDockGoal, HumbleDockResult>(robot, "dock_robot", (success, code) => new(success, code, 0), goal =>
                BeginDocking(new(goal.UseDockId, goal.DockId, goal.DockPose, goal.DockType, goal.MaxStagingTime, goal.NavigateToStagingPose)));
            _undock = Serve<HumbleUndockGoal, HumbleUndockResult>(robot, "undock_robot", (success, code) => new(success, code), _ => BeginUndocking());
        }
        else
        {
            var feedback = robot.CreatePublisher<DockRobotFeedback>(Feedback, Qos.Default);
            _feedback = state => feedback.Publish(new(new(_dock!.Running()!.Value.Id), state));
            _dock = Serve<DockRobotGoal, DockRobotResult>(robot, "dock_robot", (success, code) => new(success, code, 0, ""), BeginDocking);
            _undock = Serve<UndockRobotGoal, UndockRobotResult>(robot, "undock_robot", (success, code) => new(success, code, ""), _ => BeginUndocking());
        }
    }

    public bool Active { get; set; } = true;

    /// <summary>Whether it goes by the current, as with <c>use_battery_status</c>, or by the pose alone.</summary>
    public bool UsesBattery { get; set; }

    public bool KnowsDock { get; set; }

    /// <summary>The error with which it fails in front of the dock; 0 for none.</summary>
    public ushort DockError { get; set; }

    public ushort UndockError { get; set; }

    public DockRobotGoal? LastGoal { get; private set; }

    public bool IsStaging => _staging is not null;

    public bool IsApproaching => _dock.Running() is not null && !IsStaging && Nav2.Position.X > Front.X + 0.1;

    public override bool IsBusy => (_dock.Running() ?? _undock.Running()) is not null;

    private bool SeemsDocked => (KnowsDock && IsOn) || (UsesBattery && IsCharging);

    public void UndockFromRviz() => _undock.Submit();

    protected override void Work(double seconds)
    {
        if (_dock.Running() is var (_, docking))
        {
            Dock(docking == GoalState.Canceling, seconds);
        }
        else if (_undock.Running() is (_, GoalState.Canceling))
        {
            _undock.End(GoalState.Canceled, false, 0);
        }
        else if (_undock.Running() is not null && (UndockError != 0 || Nav2.Move(_backTo, Speed * seconds)))
        {
            _undock.End(UndockError == 0 ? GoalState.Succeeded : GoalState.Aborted, UndockError == 0, UndockError);
        }
    }

    private void Dock(bool isCancelled, double seconds)
    {
        if (isCancelled && !(_humble && IsStaging))
        {
            if (_staging is { State: GoalState.Executing })
            {
                Nav2.End(GoalState.Canceled);
            }

            EndDocking(GoalState.Canceled, 0);
        }
        else if (_staging is { State: GoalState.Aborted or GoalState.Canceled })
        {
            Stage();
        }
        else if (_staging is not { State: GoalState.Executing })
        {
            _staging = null;
            _feedback(3);
            if (DockError != 0 || Nav2.Move(Place, Speed * seconds))
            {
                var error = DockError != 0 ? DockError : UsesBattery && !IsCharging ? 906 : 0;
                EndDocking(error == 0 ? GoalState.Succeeded : GoalState.Aborted, (ushort)error);
            }
        }
    }

    private void BeginDocking(DockRobotGoal goal)
    {
        Orders.Add(goal.NavigateToStagingPose ? "dock" : "reseat");
        (LastGoal, _staging, _stagingTries) = (goal, null, 0);
        if (!_humble && SeemsDocked)
        {
            EndDocking(GoalState.Succeeded, 0);
            return;
        }

        KnowsDock = true;
        _feedback(DockRobotFeedback.Staging);
        if (goal.NavigateToStagingPose && Nav2.Position.GroundDistanceTo(Front) > 0.5)
        {
            Stage();
        }
    }

    private void Stage()
    {
        if (++_stagingTries > 2 || (_staging = Nav2.ClickInRviz(Front)) is null)
        {
            EndDocking(GoalState.Aborted, 903);
        }
    }

    private void EndDocking(GoalState state, ushort error)
    {
        _staging = null;
        _dock.End(state, state == GoalState.Succeeded, error);
    }

    private void BeginUndocking()
    {
        Orders.Add("undock");
        _backTo = Nav2.Position with { X = Nav2.Position.X - 0.7 };
        if (!_humble && !SeemsDocked)
        {
            _undock.End(GoalState.Aborted, true, 0);
        }
    }

    private Wire Serve<TGoal, TResult>(RosNode node, string name, Func<bool, ushort, TResult> result, Action<TGoal> began)
    {
        var action = new FakeAction<TGoal, TResult>(node, name, Nav2.Gate, result(true, 0)) { Accepts = () => Active, Began = began, CancelsLater = true };
        return new(
            () => action.Running is { } job ? (job.Id, job.State) : null,
            (state, success, code) => action.End(state, result(success, code)),
            () => action.Submit(default!));
    }

    /// <summary>An action, whichever package its types are from.</summary>
    private sealed record Wire(Func<(Guid Id, GoalState State)?> Running, Action<GoalState, bool, ushort> End, Action Submit);
}

[RosMessage("opennav_docking_msgs/action/DockRobot_FeedbackMessage")]
internal sealed record HumbleFeedback(GoalId GoalId, ushort State);

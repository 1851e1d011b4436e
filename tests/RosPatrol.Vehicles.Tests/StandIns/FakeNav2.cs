using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Nav2;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// Nav2's navigator: it can be found before it is active and rejects goals until then, accepts goals that it cannot start,
/// ends a pre-empted goal as aborted with no error, and aborts a goal at once while its other action has one.
/// </summary>
internal sealed class FakeNav2 : IStandIn
{
    private const double Speed = 1;

    private readonly bool _humble;
    private readonly bool _hasLifecycle;

    /// <param name="stack">The navigator's node, where that is not the robot's.</param>
    public FakeNav2(RosNode robot, bool humble = false, bool hasLifecycle = true, RosNode? stack = null)
    {
        (_humble, _hasLifecycle) = (humble, hasLifecycle);
        Odometry = new FakeOdometry(robot);
        Launch(stack ?? robot);
    }

    public Lock Gate { get; } = new();

    public FakeOdometry Odometry { get; }

    public FakeAction<NavigateToPoseGoal, NavigateToPoseResult> ToPose { get; private set; } = null!;

    /// <summary>Its goal and result stand in for the real ones, which the patrol never reads.</summary>
    public FakeAction<NavigateToPoseGoal, NavigateToPoseResult> ThroughPoses { get; private set; } = null!;

    public bool Active { get; set; } = true;

    /// <summary>The error code with which it aborts a goal at once; null for a goal that it starts.</summary>
    public Func<Position, ushort?> AbortsAtOnce { get; set; } = _ => null;

    /// <summary>How far short of a goal it reports success, as when the goal is in an obstacle.</summary>
    public double StopsShortBy { get; set; } = 0.1;

    public bool Stuck { get; set; }

    public Position Position { get; set; }

    public int Rejected { get; private set; }

    public Job<NavigateToPoseGoal>[] Jobs => ToPose.Jobs;

    public Job<NavigateToPoseGoal>? Running => ToPose.Running;

    /// <summary>Starts a navigator that knows of no goal, and lists none until it is given one.</summary>
    public void Launch(RosNode node)
    {
        if (_hasLifecycle)
        {
            node.CreateService<GetStateRequest, GetStateResponse>(
                "bt_navigator/get_state", _ => new(Active ? new(LifecycleState.PrimaryStateActive, "active") : new(2, "inactive")));
        }

        lock (Gate)
        {
            ToPose = new(node, "navigate_to_pose", Gate, Result(0)) { Accepts = Accepts, Began = Began };
            ThroughPoses = new(node, "navigate_through_poses", Gate, Result(0)) { Began = _ => AbortIfBusy(ThroughPoses, ToPose) };
        }
    }

    public Job<NavigateToPoseGoal>? ClickInRviz(Position goal) => ToPose.Submit(GoalAt(goal));

    public void SendThroughPoses() => ThroughPoses.Submit(GoalAt(default));

    public void End(GoalState state, ushort error = 0) => ToPose.End(state, Result(error));

    /// <summary>Moves the robot towards a place, and says whether it is there.</summary>
    public bool Move(Position goal, double metres, double shortBy = 0)
    {
        var left = Position.GroundDistanceTo(goal) - shortBy;
        var share = left > 0 ? Math.Min(left, metres) / Position.GroundDistanceTo(goal) : 0;
        Position = new Position(double.Lerp(Position.X, goal.X, share), double.Lerp(Position.Y, goal.Y, share));
        return left < 0.01;
    }

    public void Advance(double seconds)
    {
        lock (Gate)
        {
            if (Running is { } job && !Stuck && Move(job.Goal.Pose.Pose.Position.ToPosition(), Speed * seconds, StopsShortBy))
            {
                End(GoalState.Succeeded);
            }
        }

        Odometry.Publish(new YawPose(Position, 0).ToPose());
    }

    private static NavigateToPoseGoal GoalAt(Position goal) => new(new PoseStamped(new Header(default, "map"), new YawPose(goal, 0).ToPose()), "");

    private NavigateToPoseResult Result(ushort error) => new(_humble ? null : new NavigationError(error, ""));

    private bool Accepts()
    {
        Rejected += Active ? 0 : 1;
        return Active;
    }

    private void Began(NavigateToPoseGoal goal)
    {
        AbortIfBusy(ToPose, ThroughPoses);
        if (AbortsAtOnce(goal.Pose.Pose.Position.ToPosition()) is { } error)
        {
            End(GoalState.Aborted, error);
        }
    }

    private void AbortIfBusy(FakeAction<NavigateToPoseGoal, NavigateToPoseResult> asked, FakeAction<NavigateToPoseGoal, NavigateToPoseResult> other)
    {
        if (other.Running is not null)
        {
            asked.End(GoalState.Aborted, Result(0));
        }
    }
}

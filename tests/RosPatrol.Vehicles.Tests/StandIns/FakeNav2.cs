using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Nav2;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// Nav2's navigator: it can be found before it is active and rejects goals until then, accepts goals that it cannot start,
/// and ends a pre-empted goal as aborted with no error.
/// </summary>
internal sealed class FakeNav2 : IStandIn
{
    private const string Action = "navigate_to_pose/_action";
    private const double Speed = 1;

    private readonly Lock _gate = new();
    private readonly List<Job> _jobs = [];
    private readonly bool _humble;
    private readonly bool _hasLifecycle;
    private Publisher<GoalStatusArray> _status = null!;

    /// <param name="stack">The navigator's node, where that is not the robot's.</param>
    public FakeNav2(RosNode robot, bool humble = false, bool hasLifecycle = true, RosNode? stack = null)
    {
        (_humble, _hasLifecycle) = (humble, hasLifecycle);
        Odometry = new FakeOdometry(robot);
        Launch(stack ?? robot);
    }

    public FakeOdometry Odometry { get; }

    public bool Active { get; set; } = true;

    /// <summary>The error code with which it aborts a goal at once; null for a goal that it starts.</summary>
    public Func<Position, ushort?> AbortsAtOnce { get; set; } = _ => null;

    /// <summary>How far short of a goal it reports success, as when the goal is in an obstacle.</summary>
    public double StopsShortBy { get; set; } = 0.1;

    public bool Stuck { get; set; }

    public Position Position { get; private set; }

    public int Rejected { get; private set; }

    public Job[] Jobs
    {
        get
        {
            lock (_gate)
            {
                return [.. _jobs];
            }
        }
    }

    public Job? Running => Jobs.LastOrDefault(job => job.State == GoalState.Executing);

    /// <summary>Starts a navigator that knows of no goal, and lists none until it is given one.</summary>
    public void Launch(RosNode node)
    {
        lock (_gate)
        {
            _jobs.Clear();
            _status = node.CreatePublisher<GoalStatusArray>($"{Action}/status", Qos.Latched);
        }

        if (_hasLifecycle)
        {
            node.CreateService<GetStateRequest, GetStateResponse>(
                "bt_navigator/get_state", _ => new(Active ? new(LifecycleState.PrimaryStateActive, "active") : new(2, "inactive")));
        }

        node.CreateService<SendGoalRequest<NavigateToPoseGoal>, SendGoalResponse<NavigateToPoseGoal>>(
            $"{Action}/send_goal", request => new(Accept(request.GoalId.Uuid, request.Goal.Pose), default));
        node.CreateService<GetResultRequest<NavigateToPoseResult>, GetResultResponse<NavigateToPoseResult>>(
            $"{Action}/get_result", (request, _) => ResultOf(request.GoalId.Uuid));
        node.CreateService<CancelGoalRequest, CancelGoalResponse>($"{Action}/cancel_goal", request => Cancel(request.GoalInfo.GoalId.Uuid));
    }

    public void ClickInRviz(Position goal) =>
        Accept(Guid.NewGuid(), new PoseStamped(new Header(default, "map"), new YawPose(goal, 0).ToPose()));

    public void End(GoalState state, ushort error = 0)
    {
        lock (_gate)
        {
            if (Running is { } job)
            {
                job.State = state;
                job.Result.SetResult(new(state, new NavigateToPoseResult(_humble ? null : new NavigationError(error, ""))));
                PublishStatus();
            }
        }
    }

    public void Advance(double seconds)
    {
        lock (_gate)
        {
            if (Running is { } job && !Stuck)
            {
                var (here, goal) = (Position, job.Goal.Pose.Position.ToPosition());
                var left = here.GroundDistanceTo(goal) - StopsShortBy;
                var share = left > 0 ? Math.Min(left, Speed * seconds) / here.GroundDistanceTo(goal) : 0;
                Position = new Position(double.Lerp(here.X, goal.X, share), double.Lerp(here.Y, goal.Y, share));
                if (left < 0.01)
                {
                    End(GoalState.Succeeded);
                }
            }
        }

        Odometry.Publish(new YawPose(Position, 0).ToPose());
    }

    private bool Accept(Guid id, PoseStamped goal)
    {
        lock (_gate)
        {
            if (!Active)
            {
                Rejected++;
                return false;
            }

            End(GoalState.Aborted);
            _jobs.Add(new Job(id, goal));
            PublishStatus();
            if (AbortsAtOnce(goal.Pose.Position.ToPosition()) is { } error)
            {
                End(GoalState.Aborted, error);
            }

            return true;
        }
    }

    private Task<GetResultResponse<NavigateToPoseResult>> ResultOf(Guid id) => Jobs.SingleOrDefault(job => job.Id == id)?.Result.Task
        ?? Task.FromResult(new GetResultResponse<NavigateToPoseResult>(GoalState.Unknown, new(null)));

    private CancelGoalResponse Cancel(Guid id)
    {
        lock (_gate)
        {
            if (id != Guid.Empty && Running?.Id != id)
            {
                return new(CancelOutcome.UnknownGoal, []);
            }

            End(GoalState.Canceled);
            return new(CancelOutcome.Accepted, [new GoalInfo(new GoalId(id), default)]);
        }
    }

    private void PublishStatus() => _status.Publish(new([.. _jobs.Select(job => new GoalStatus(new(new(job.Id), default), job.State))]));

    internal sealed record Job(Guid Id, PoseStamped Goal)
    {
        public GoalState State { get; set; } = GoalState.Executing;

        public TaskCompletionSource<GetResultResponse<NavigateToPoseResult>> Result { get; } = new();
    }
}

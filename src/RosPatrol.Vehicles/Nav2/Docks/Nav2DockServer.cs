using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Nav2.Actions;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Nav2.Docks;

/// <summary>Nav2's docking server. Its types are in <c>nav2_msgs</c>, or on Humble in a package of its own, and the graph tells which.</summary>
internal sealed class Nav2DockServer(VehicleContext context, DockSettings settings, string frame, BatteryGauge battery) : IDockServer
{
    private const string Server = "the docking server";
    private const string DockAction = "dock_robot";
    private const string UndockAction = "undock_robot";

    // The defaults in the actions' definitions.
    private const float StagingLimitS = 1000;
    private const float UndockingLimitS = 30;

    private const ushort NoChargeCode = 906;

    // The server tries twice to reach its staging pose.
    private const int MostStagingGoals = 2;

    // The navigator's list of goals can come after the docking's result.
    private static readonly TimeSpan ListGrace = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);

    private static readonly Dictionary<int, string> Meanings = new()
    {
        [901] = "the docking server knows no dock by that dock.id",
        [902] = "the dock's type is not valid; check dock.type",
        [903] = "the way to the front of the dock failed",
        [904] = "the dock was not detected",
        [905] = "the robot could not be steered there",
        [NoChargeCode] = "charging did not begin",
        [907] = "it ran out of time",
    };

    private readonly string _feedbackTopic = $"{context.Node.ResolveTopic(DockAction)}/_action/feedback";
    private readonly ParameterClient _parameters = new(context.Node, "docking_server");
    private readonly List<Guid> _stagingGoals = [];
    private Func<DockRobotGoal, SentGoal<ManoeuvreEnd>>? _dock;
    private Func<SentGoal<ManoeuvreEnd>>? _undock;
    private Subscription? _feedback;
    private volatile DockRobotFeedback? _progress;
    private Guid? _sent;
    private TimeSpan _stagesUntil = TimeSpan.MinValue;

    public IReadOnlyList<GoalList> Actions { get; private set; } = [];

    public bool ChecksFirst { get; private set; }

    public bool NeedsStaging => false;

    public bool? Contact => battery.Flow == PowerFlow.Charging ? true : null;

    public bool HasApproached => _progress is { State: > DockRobotFeedback.Staging } progress && progress.GoalId.Uuid == (_sent ?? progress.GoalId.Uuid);

    public string? Find()
    {
        if (Actions is [] && context.Node.GetPublishers(_feedbackTopic) is [var server, ..])
        {
            Connect(server.TypeName);
        }

        if (Actions is not [var dock, var undock])
        {
            return $"nothing serves {context.Node.ResolveTopic(DockAction)}";
        }

        _stagesUntil = dock.HasGoalOfOurs ? context.Now.Wall + ListGrace : _stagesUntil;
        return dock.Problem ?? undock.Problem;
    }

    /// <remarks>Only a dock in its parameters can be read, and not one in a database file.</remarks>
    public async Task<DockPose?> LocateAsync()
    {
        try
        {
            return _parameters.IsAvailable && settings.Id.Length > 0
                && await _parameters.GetAsync<string>($"{settings.Id}.frame", CallTimeout) == frame
                && await _parameters.GetAsync<double[]>($"{settings.Id}.pose", CallTimeout) is [var x, var y, var yaw]
                    ? new DockPose(new(x, y), yaw)
                    : null;
        }
        catch (Exception failure) when (failure is ServiceCallException or OperationCanceledException)
        {
            return null;
        }
    }

    public Task<ManoeuvreEnd> Send(Manoeuvre manoeuvre)
    {
        if (manoeuvre == Manoeuvre.Undock)
        {
            return _undock!().Outcome;
        }

        var pose = new PoseStamped(new Header(default, frame), new YawPose(settings.Pose?.Position ?? default, settings.Pose?.Yaw ?? 0).ToPose());
        var sent = _dock!(new(settings.Id.Length > 0, settings.Id, pose, settings.Type, StagingLimitS, manoeuvre == Manoeuvre.Dock));
        (_sent, _stagesUntil) = (sent.Id, context.Now.Wall + ListGrace);
        _stagingGoals.Clear();
        return sent.Outcome;
    }

    public bool Claim(Guid goal, GoalList navigator)
    {
        // A goal that pre-empts the server's own, or runs once that has done its work, is someone else's.
        var isItsTurn = _stagingGoals.Count < MostStagingGoals && !_stagingGoals.Exists(navigator.IsRunning) && !(HasApproached && navigator.IsRunning(goal));
        if (!isItsTurn || context.Now.Wall > _stagesUntil)
        {
            return false;
        }

        _stagingGoals.Add(goal);
        navigator.Adopt(goal);
        return true;
    }

    public void Dispose()
    {
        _parameters.Dispose();
        _feedback?.Dispose();
        foreach (var action in Actions)
        {
            action.Dispose();
        }
    }

    /// <summary>Only the state tells success: a goal that the server drops is aborted with the default result, whose <c>success</c> is true.</summary>
    private static Task<ManoeuvreEnd> Judge<TResult>(GoalOutcome<TResult> end, bool undocks, ushort? code, string? message = null)
        where TResult : class
    {
        var meaning = message is { Length: > 0 } ? message : Meanings.GetValueOrDefault(code ?? 0, "the docking server gave no reason");
        return Task.FromResult<ManoeuvreEnd>((end.State, code) switch
        {
            _ when end.Refusal is { } refusal => new(Ending.Untried, end.WasRejected ? $"{refusal}, as it does until it is active" : refusal),
            (GoalState.Succeeded, _) => new(Ending.Done),
            (GoalState.Canceled, _) => new(Ending.Cancelled),
            (_, 0) => undocks ? new(Ending.NotDocked) : new(Ending.Untried, $"{Server} dropped the goal"),
            _ => new(code == NoChargeCode ? Ending.NoCharge : Ending.Failed, $"error {code}: {meaning}"),
        });
    }

    private void Connect(string feedbackType)
    {
        var node = context.Node;
        ChecksFirst = !feedbackType.StartsWith("opennav_docking_msgs/", StringComparison.Ordinal);
        if (ChecksFirst)
        {
            SharedAction<DockRobotGoal, DockRobotResult> dock = new(context, node.CreateActionClient<DockRobotGoal, DockRobotResult>(DockAction), Server);
            SharedAction<UndockRobotGoal, UndockRobotResult> undock =
                new(context, node.CreateActionClient<UndockRobotGoal, UndockRobotResult>(UndockAction), Server);
            _dock = goal => dock.Send(goal, end => Judge(end, undocks: false, end.Result?.ErrorCode, end.Result?.ErrorMsg));
            _undock = () => undock.Send(new(settings.Type, UndockingLimitS), end => Judge(end, undocks: true, end.Result?.ErrorCode, end.Result?.ErrorMsg));
            Actions = [dock, undock];
        }
        else
        {
            SharedAction<HumbleDockGoal, HumbleDockResult> dock = new(context, node.CreateActionClient<HumbleDockGoal, HumbleDockResult>(DockAction), Server);
            SharedAction<HumbleUndockGoal, HumbleUndockResult> undock =
                new(context, node.CreateActionClient<HumbleUndockGoal, HumbleUndockResult>(UndockAction), Server);
            _dock = goal => dock.Send(
                new(goal.UseDockId, goal.DockId, goal.DockPose, goal.DockType, goal.MaxStagingTime, goal.NavigateToStagingPose),
                end => Judge(end, undocks: false, end.Result?.ErrorCode));
            _undock = () => undock.Send(new(settings.Type, UndockingLimitS), end => Judge(end, undocks: true, end.Result?.ErrorCode));
            Actions = [dock, undock];
        }

        _feedback = node.SubscribeRaw(
            _feedbackTopic, feedbackType, Qos.Default, bytes => _progress = Cdr.TryDeserialize(bytes.Span, out DockRobotFeedback? read, out _) ? read : null);
    }
}

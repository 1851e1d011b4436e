using System.Collections.Concurrent;
using RosPatrol.Executive;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Nav2;

/// <summary>How a goal ended. The state is <see cref="GoalState.Unknown"/>, with a refusal, if Nav2 did not see it through.</summary>
internal sealed record GoalOutcome(GoalState State, NavigationError? Error = null, string? Refusal = null);

internal sealed record SentGoal(Guid Id, Task<GoalOutcome> Outcome);

/// <summary>
/// Nav2's action server, which RViz and other nodes use too. Every goal id from here starts with a tag made from the node's
/// name. That tells our goals from theirs, and lets a restarted node find the goal that a crash left running.
/// </summary>
internal sealed class Navigator(VehicleContext context) : IDisposable
{
    private const int TagLength = 6;

    private static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);

    private readonly ActionClient<NavigateToPoseGoal, NavigateToPoseResult> _action =
        context.Node.CreateActionClient<NavigateToPoseGoal, NavigateToPoseResult>("navigate_to_pose");

    private readonly byte[] _tag = BitConverter.GetBytes(TextHash.Of(context.Node.FullName))[..TagLength];
    private readonly List<SentGoal> _open = [];
    private readonly ConcurrentBag<Guid> _forgotten = [];
    private Dictionary<Guid, Attempts> _cancels = [];
    private IReadOnlyList<GoalStatus> _listed = [];
    private HashSet<Guid> _others = [];
    private HashSet<Guid> _overruled = [];

    public NavigatorLifecycle Lifecycle { get; } = new(context);

    public string? Problem => _action.Problem;

    /// <summary>Whether it is working on someone else's goal, apart from any that the operator has overruled.</summary>
    public bool IsBusyForAnother => Active.Any(id => !IsOurs(id) && !_overruled.Contains(id));

    public bool HasGoalOfOurs => OurOpenGoals().Any();

    private IEnumerable<Guid> Active => _listed.Where(IsActive).Select(goal => goal.GoalInfo.GoalId.Uuid);

    /// <summary>Reads the server's list of goals, and says whether someone else has added one since the last call.</summary>
    public bool NoticeAnothersGoal()
    {
        var listed = _action.Goals;
        if (ReferenceEquals(listed, _listed))
        {
            return false;
        }

        // The first list also holds goals that ended long ago.
        var first = _listed.Count == 0;
        var others = listed.Where(goal => !IsOurs(goal.GoalInfo.GoalId.Uuid)).ToList();
        var added = others.Any(goal => !_others.Contains(goal.GoalInfo.GoalId.Uuid) && (!first || IsActive(goal)));
        _listed = listed;
        _others = [.. others.Select(goal => goal.GoalInfo.GoalId.Uuid)];
        return added;
    }

    /// <summary>Stops waiting for the goals of others that are listed now.</summary>
    public void Overrule() => _overruled = _others;

    public bool IsRunning(SentGoal goal) => Active.Contains(goal.Id);

    public SentGoal Send(PoseStamped pose)
    {
        var id = new Guid([.. _tag, .. Guid.NewGuid().ToByteArray()[TagLength..]]);
        var sent = new SentGoal(id, RunAsync(id, pose));
        sent.Outcome.GetAwaiter().OnCompleted(context.Wake);
        _open.Add(sent);
        return sent;
    }

    /// <summary>Cancels every goal of ours, and no other. Call it until it returns true: they have ended, or will not.</summary>
    public bool CancelOurs()
    {
        _cancels = OurOpenGoals().ToDictionary(id => id, id => _cancels.GetValueOrDefault(id) ?? new(6, TimeSpan.FromSeconds(0.5)));
        var now = context.Now.Wall;
        foreach (var (id, attempts) in _cancels)
        {
            if (attempts.Due(now))
            {
                _ = CancelAsync(id, listed: Active.Contains(id));
            }
        }

        return _cancels.Values.All(attempts => attempts.Exhausted(now));
    }

    public void Dispose() => _action.Dispose();

    private static bool IsActive(GoalStatus goal) => goal.Status is GoalState.Accepted or GoalState.Executing or GoalState.Canceling;

    private bool IsOurs(Guid id) => id.ToByteArray().AsSpan().StartsWith(_tag);

    private IEnumerable<Guid> OurOpenGoals()
    {
        _open.RemoveAll(goal => goal.Outcome.IsCompleted);
        return Active.Where(IsOurs).Except(_forgotten).Union(_open.Select(goal => goal.Id));
    }

    private async Task CancelAsync(Guid id, bool listed)
    {
        try
        {
            // A cancel can overtake its goal, but not one that is listed. That list is then the last of a server that has gone,
            // since its successor publishes none until it is given a goal.
            if (await _action.CancelAsync(id, CallTimeout) == CancelOutcome.UnknownGoal && listed)
            {
                _forgotten.Add(id);
            }
        }
        catch (Exception failure) when (failure is ServiceCallException or OperationCanceledException)
        {
            // The goal is still open, so it will be cancelled again.
        }
    }

    private async Task<GoalOutcome> RunAsync(Guid id, PoseStamped pose)
    {
        try
        {
            if (!await _action.SendGoalAsync(id, new NavigateToPoseGoal(pose, ""), CallTimeout))
            {
                return new GoalOutcome(GoalState.Unknown, Refusal: "Nav2 rejected the goal, as it does until its navigator is active");
            }

            var (state, result) = await _action.GetResultAsync(id);
            if (state == GoalState.Aborted && !await Lifecycle.IsActiveAsync())
            {
                return new GoalOutcome(GoalState.Unknown, Refusal: "Nav2 aborted the goal because its navigator was deactivated");
            }

            return new GoalOutcome(state, result.Error, state == GoalState.Unknown ? "Nav2 has restarted and forgotten the goal" : null);
        }
        catch (Exception failure) when (failure is ServiceCallException or OperationCanceledException)
        {
            return new GoalOutcome(GoalState.Unknown, Refusal: failure.Message);
        }
    }
}

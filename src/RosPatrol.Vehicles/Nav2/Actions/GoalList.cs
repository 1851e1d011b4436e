using System.Collections.Concurrent;
using RosPatrol.Executive;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Nav2.Actions;

/// <summary>
/// The goals of an action server that RViz and other nodes use too. Every goal id from here starts with a tag made from the node's
/// name. That tells our goals from theirs, and lets a restarted node find the goal that a crash left running.
/// </summary>
internal abstract class GoalList(VehicleContext context) : IDisposable
{
    protected static readonly TimeSpan CallTimeout = TimeSpan.FromSeconds(5);

    private const int TagLength = 6;
    private static readonly TimeSpan ListWait = TimeSpan.FromSeconds(2);

    private readonly byte[] _tag = BitConverter.GetBytes(TextHash.Of(context.Node.FullName))[..TagLength];
    private readonly List<(Guid Id, Task Outcome)> _open = [];
    private readonly ConcurrentDictionary<Guid, bool> _forgotten = [];
    private readonly HashSet<Guid> _adopted = [];
    private Dictionary<Guid, Attempts> _cancels = [];
    private IReadOnlyList<GoalStatus> _seen = [];
    private TimeSpan? _servedSince;

    /// <summary>Why the server cannot be used now; null when it can.</summary>
    public abstract string? Problem { get; }

    public bool IsBusyForAnother => Active.Any(id => !IsOurs(id));

    public bool HasGoalOfOurs => Problem is null && OurOpenGoals().Any();

    /// <summary>As the server last published it.</summary>
    protected abstract IReadOnlyList<GoalStatus> Listed { get; }

    private IEnumerable<Guid> Active => Listed.Where(IsActive).Select(IdOf).Where(id => !_forgotten.ContainsKey(id));

    /// <summary>The goals that someone else has added since the last call.</summary>
    public IReadOnlyList<Guid> TakeOthersGoals()
    {
        // What a server that has gone was doing for others is over.
        var (isServed, now) = (Problem is null, context.Now.Wall);
        if (_servedSince is not null && !isServed)
        {
            Overrule();
        }

        _servedSince = isServed ? _servedSince ?? now : null;
        var (before, listed) = (_seen, Listed);
        if (ReferenceEquals(listed, before))
        {
            return [];
        }

        _seen = listed;
        _adopted.IntersectWith(listed.Select(IdOf));

        // The first list may hold goals that ended long ago, unless it is a server's very first, which comes only with its first goal.
        var isNews = before.Count > 0 || (listed.Count == 1 && now - _servedSince > ListWait);
        return [.. listed.Where(goal => isNews || IsActive(goal)).Select(IdOf).Except(before.Select(IdOf)).Where(id => !IsOurs(id))];
    }

    /// <summary>Treats someone else's goal as ours, to be cancelled with them.</summary>
    public void Adopt(Guid id) => _adopted.Add(id);

    /// <summary>Adopts whatever the server is doing for others.</summary>
    public void Overrule() => _adopted.UnionWith([.. Active]);

    public bool IsRunning(Guid id) => Active.Contains(id);

    /// <summary>Cancels every goal of ours, and no other. Call it until it returns true: they have ended, or will not.</summary>
    public bool CancelOurs()
    {
        if (Problem is not null)
        {
            // Cancels that went into a dead link must be sent again if the server comes back with the goal.
            _cancels.Clear();
            return true;
        }

        _cancels = OurOpenGoals().ToDictionary(id => id, id => _cancels.GetValueOrDefault(id) ?? new(6, TimeSpan.FromSeconds(0.5)));
        var now = context.Now.Wall;
        foreach (var (id, attempts) in _cancels)
        {
            if (attempts.Due(now))
            {
                _ = CancelAsync(id, listed: IsRunning(id));
            }
        }

        return _cancels.Values.All(attempts => attempts.Exhausted(now));
    }

    public abstract void Dispose();

    protected abstract Task<CancelOutcome> AskToCancelAsync(Guid id);

    /// <param name="run">Sends a goal with this id, and waits for its end.</param>
    protected SentGoal<TOutcome> Open<TOutcome>(Func<Guid, Task<TOutcome>> run)
    {
        var id = new Guid([.. _tag, .. Guid.NewGuid().ToByteArray()[TagLength..]]);
        var sent = new SentGoal<TOutcome>(id, run(id));
        sent.Outcome.GetAwaiter().OnCompleted(context.Wake);
        _open.Add((id, sent.Outcome));
        return sent;
    }

    private static Guid IdOf(GoalStatus goal) => goal.GoalInfo.GoalId.Uuid;

    private static bool IsActive(GoalStatus goal) => goal.Status is GoalState.Accepted or GoalState.Executing or GoalState.Canceling;

    private bool IsOurs(Guid id) => id.ToByteArray().AsSpan().StartsWith(_tag) || _adopted.Contains(id);

    private IEnumerable<Guid> OurOpenGoals()
    {
        _open.RemoveAll(goal => goal.Outcome.IsCompleted);
        return Active.Where(IsOurs).Union(_open.Select(goal => goal.Id));
    }

    private async Task CancelAsync(Guid id, bool listed)
    {
        try
        {
            // A cancel can overtake its goal, but not one that is listed. That list is then the last of a server that has gone,
            // since its successor publishes none until it is given a goal.
            if (await AskToCancelAsync(id) == CancelOutcome.UnknownGoal && listed)
            {
                _forgotten[id] = true;
            }
        }
        catch (Exception failure) when (failure is ServiceCallException or OperationCanceledException)
        {
            // The goal is still open, so it will be cancelled again.
        }
    }
}

internal sealed record SentGoal<TOutcome>(Guid Id, Task<TOutcome> Outcome);

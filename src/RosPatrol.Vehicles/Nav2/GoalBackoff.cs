using RosPatrol.Planning.Travel;

namespace RosPatrol.Vehicles.Nav2;

/// <summary>Goals that Nav2 did not really try. They mean that it is not ready, and are sent again less and less often.</summary>
internal sealed class GoalBackoff
{
    private const int AbortsBeforeBlame = 8;
    private const double LongestWaitSeconds = 8;

    private int _inARow;
    private int _aborts;
    private Position? _suspect;

    /// <summary>What went wrong last; null once a goal has really run.</summary>
    public string? Reason { get; private set; }

    public TimeSpan RetryAt { get; private set; }

    public void Add(string reason, TimeSpan now)
    {
        Reason = reason;
        RetryAt = now + TimeSpan.FromSeconds(Math.Min(LongestWaitSeconds, 0.5 * Math.Pow(2, _inARow++)));
    }

    /// <summary>
    /// Counts an instant abort, and says whether to give this goal up. One that is aborted for most of a minute may be at fault
    /// after all, and must not block the patrol. If the next place fares no better, the fault is Nav2's and nothing more is given up.
    /// </summary>
    public bool GiveUpOn(Position goal)
    {
        if (++_aborts < AbortsBeforeBlame || (_suspect ?? goal) != goal)
        {
            return false;
        }

        Clear();
        _suspect = goal;
        return true;
    }

    /// <summary>There is no goal left to retry, so only a new one can show whether Nav2 is ready.</summary>
    public void Lapse() => Reason = null;

    public void Clear() => (_inARow, _aborts, _suspect, Reason, RetryAt) = (0, 0, null, null, TimeSpan.Zero);
}

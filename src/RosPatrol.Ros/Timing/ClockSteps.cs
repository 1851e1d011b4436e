namespace RosPatrol.Ros;

/// <summary>
/// Works out how much time each message on <c>/clock</c> stands for. It also notices two clocks behind one publisher, as when a
/// bridge relays two simulators: the time then jumps back, and soon leaps to where it had been.
/// </summary>
internal sealed class ClockSteps(TimeProvider wall)
{
    private readonly Lock _gate = new();
    private long _last;
    private (long From, long To, long At)? _jumpBack;
    private long? _leaptAt;

    public bool AreOfTwoClocks
    {
        get
        {
            lock (_gate)
            {
                return IsRecent(_leaptAt);
            }
        }
    }

    /// <returns>The nanoseconds that have passed.</returns>
    public long Take(long nanoseconds)
    {
        lock (_gate)
        {
            var (before, step) = (_last, nanoseconds - _last);
            _last = nanoseconds;
            if (step < 0)
            {
                _jumpBack = (before, nanoseconds, wall.GetTimestamp());
            }
            else if (_jumpBack is var (from, to, at) && IsRecent(at) && before < from && nanoseconds >= from && step > (from - to) / 2)
            {
                _leaptAt = wall.GetTimestamp();
            }

            return before == 0 ? 0 : Math.Max(step, 0);
        }
    }

    private bool IsRecent(long? timestamp) => timestamp is { } then && wall.GetElapsedTime(then) < PublisherTurns.Memory;
}

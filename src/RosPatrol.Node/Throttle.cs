namespace RosPatrol.Node;

/// <summary>Lets something happen at once, and then no more often than a real-time interval.</summary>
internal sealed class Throttle(TimeSpan interval)
{
    private long _nextMs;

    /// <summary>Whether it is time again. A yes starts the next interval.</summary>
    /// <param name="stretch">Lengthens that interval, where what happens is costly.</param>
    public bool IsDue(double stretch = 1)
    {
        var nowMs = Environment.TickCount64;
        if (nowMs < _nextMs)
        {
            return false;
        }

        _nextMs = nowMs + (long)(stretch * interval.TotalMilliseconds);
        return true;
    }
}

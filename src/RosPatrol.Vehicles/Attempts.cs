namespace RosPatrol.Vehicles;

/// <summary>Paces a request that may be lost or refused, and bounds how often it is made.</summary>
internal sealed class Attempts(int limit, TimeSpan interval)
{
    private int _made;
    private TimeSpan _next = TimeSpan.MinValue;

    public bool Begun => _made > 0;

    /// <summary>Whether the last attempt too has had its time.</summary>
    public bool Exhausted(TimeSpan now) => _made >= limit && now >= _next;

    /// <summary>Whether to make an attempt now, which is then counted.</summary>
    public bool Due(TimeSpan now)
    {
        if (_made >= limit || now < _next)
        {
            return false;
        }

        _made++;
        _next = now + interval;
        return true;
    }
}

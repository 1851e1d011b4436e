namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Paces a request that may be lost or refused, and bounds how often it is made.</summary>
internal sealed class Attempts(int limit, TimeSpan interval)
{
    private int made;
    private TimeSpan next = TimeSpan.MinValue;

    public bool Begun => made > 0;

    /// <summary>Whether the last attempt too has had its time.</summary>
    public bool Exhausted(TimeSpan now) => made >= limit && now >= next;

    /// <summary>Whether to make an attempt now, which is then counted.</summary>
    public bool Due(TimeSpan now)
    {
        if (made >= limit || now < next)
        {
            return false;
        }

        made++;
        next = now + interval;
        return true;
    }
}

namespace RosPatrol.Node.Fleets;

/// <summary>The times that a fleet node and its robots agree on. They are real seconds, also in a simulation, since networks fail in real time.</summary>
internal static class FleetTimes
{
    /// <summary>An assignment is repeated this often.</summary>
    public const double RepeatS = 1;

    /// <summary>A new fleet node listens this long for another, and a robot follows a new one after missing its own this long.</summary>
    public const double ListenS = 3;

    /// <summary>A robot that has not been heard this long is silent.</summary>
    public const double SilenceS = 5;

    /// <summary>A restarted robot waits this long for its fleet node, before it goes on with the stations in its log.</summary>
    public const double GraceS = 10;

    /// <summary>A lease is waited out by this much more, for a robot that is slow to notice.</summary>
    public const double LeaseMarginS = 2;

    /// <summary>And by this factor, for two clocks that run at different rates.</summary>
    public const double ClockSpread = 1.01;

    public static double Now => Environment.TickCount64 / 1000.0;
}

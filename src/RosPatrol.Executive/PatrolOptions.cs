namespace RosPatrol.Executive;

/// <summary>The settings that belong to the robot rather than to the mission.</summary>
public sealed record PatrolOptions
{
    /// <summary>A leg may take this many times its expected time, plus <see cref="LegMarginS"/>.</summary>
    public double LegTimeFactor { get; init; } = 3;

    public double LegMarginS { get; init; } = 60;

    /// <summary>Further tries after the first has failed.</summary>
    public int LegRetries { get; init; } = 2;

    /// <summary>How long a station that cannot be reached is left out. Each failure in a row doubles it, up to eight times.</summary>
    public double SetAsideS { get; init; } = 600;

    /// <summary>The charge with which the robot should still arrive home.</summary>
    public double BatteryLow { get; init; } = 0.2;

    /// <summary>The charge at which the patrol goes on.</summary>
    public double BatteryResume { get; init; } = 0.9;

    /// <summary>The height above home to which the autopilot's Return climbs.</summary>
    public double ReturnHeightM { get; init; } = 30;

    /// <summary>The speed of the autopilot's Return.</summary>
    public double ReturnSpeed { get; init; } = 5;

    /// <summary>An aircraft's lowest station, above home.</summary>
    public double MinHeightM { get; init; } = 2;

    /// <summary>A station further from the vehicle than this is taken for a mistake.</summary>
    public double MaxRangeM { get; init; } = 50_000;

    /// <summary>Whether events are only found afterwards, so that a quiet visit tells nothing yet.</summary>
    public bool EventsDeferred { get; init; }
}

namespace RosPatrol.Executive.Missions;

public sealed record Station(string Name)
{
    /// <summary>Null in a mission that gives only travel times.</summary>
    public Place? Place { get; init; }

    /// <summary>The height above home; null takes the mission's altitude.</summary>
    public double? Z { get; init; }

    /// <summary>The heading to hold, anticlockwise from x; null for any.</summary>
    public double? Yaw { get; init; }

    /// <summary>A place to face, instead of a <see cref="Yaw"/>.</summary>
    public Place? LookAt { get; init; }

    /// <summary>The first guess, in events per second; null when it is to be learned.</summary>
    public double? Rate { get; init; }

    /// <summary>How many times its delay counts.</summary>
    public double Weight { get; init; } = 1;

    public HoldLimits Hold { get; init; }

    public bool Enabled { get; init; } = true;
}

/// <summary>The least and the greatest hold, where there is one.</summary>
public readonly record struct HoldLimits(double? MinS = null, double? MaxS = null)
{
    /// <summary>These limits, completed from the mission's. One of ours also overrides a contrary one of theirs.</summary>
    internal (double LeastS, double GreatestS) Within(HoldLimits mission) =>
        (MinS ?? Math.Min(mission.MinS ?? 0, MaxS ?? double.PositiveInfinity),
         MaxS ?? Math.Max(mission.MaxS ?? double.PositiveInfinity, MinS ?? 0));
}

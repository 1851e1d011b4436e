using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive;

/// <summary>What the operator, or whoever else last had a say, wants of the patrol.</summary>
public enum Control
{
    Running,
    Paused,
    TakenOver,
    Recalled,
}

/// <summary>Where a patrol stands, as much as must survive a restart.</summary>
/// <param name="HeldS">How much of the hold at <paramref name="Target"/> has been served.</param>
/// <param name="Reason">Who took over.</param>
/// <param name="Start">Where the vehicle docks, or else was first seen, which is home unless something else says so.</param>
public readonly record struct PatrolMemory(string? Target, double HeldS, Control Control, string? Reason, bool LowBattery, Position? Start)
{
    /// <summary>The charge that a battery must clearly beat to count as charged; null unless it is low.</summary>
    public double? LowAt { get; init; }

    /// <summary>How much longer than expected the autopilot's Returns have been.</summary>
    public double? ReturnFactor { get; init; }

    public FlightRecord? Flight { get; init; }

    public DockPose? Dock { get; init; }
}

using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Vehicles;

/// <summary>The latest that is known of the vehicle.</summary>
public readonly record struct VehicleState
{
    /// <summary>Whether it can follow a goal.</summary>
    public bool Ready { get; init; }

    /// <summary>Whether it knows where it is. A simulated vehicle does so without having a position.</summary>
    public bool Located { get; init; }

    public Position? Position { get; init; }

    /// <summary>The id of the goal at which it is; 0 for none.</summary>
    public long AtGoal { get; init; }

    /// <summary>The charge left, from 0 to 1.</summary>
    public double? Battery { get; init; }

    /// <summary>Whether an aircraft is, or may be, in the air. Null leaves it to be told by its height, or by its being at home.</summary>
    public bool? Airborne { get; init; }

    /// <summary>Null for a vehicle without an autopilot.</summary>
    public FlightRecord? Flight { get; init; }

    /// <summary>Whether a sensor that is switched has yet to start for this goal. No time counts as watched until it has.</summary>
    public bool SensorIsOff { get; init; }

    /// <summary>Null for a vehicle that has no dock, or does not know where it is.</summary>
    public DockPose? Dock { get; init; }
}

/// <summary>Where a robot stands, and which way it faces, when it is on its dock.</summary>
public sealed record DockPose(Position Position, double Yaw);

/// <summary>What a real vehicle says of itself, and seldom changes.</summary>
/// <param name="Origin">Where its frame's x = y = 0 lies on Earth.</param>
/// <param name="Home">Its autopilot's home.</param>
public sealed record VehicleFacts(bool Flies, SphereFrame? Origin = null, Position? Home = null);

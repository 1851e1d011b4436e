using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Vehicles;

/// <summary>How far a vehicle with an autopilot is in its outing. Logs carry these by name.</summary>
public enum FlightStage
{
    /// <summary>It has not set out, or has been seen to come to rest.</summary>
    Resting,
    UnderWay,

    /// <summary>Its autopilot is taking it home, at the patrol's request.</summary>
    Returning,
}

/// <summary>What has been seen of an autopilot's flight or drive, as much as a restarted node needs.</summary>
/// <param name="Home">Where the flight began, in the autopilot's own frame.</param>
/// <param name="Frame">Changes whenever that frame or the flight does, and so shows whether <paramref name="Home"/> still holds.</param>
public sealed record FlightRecord(FlightStage Stage, Position? Home = null, string? Frame = null);

using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Sorties;

/// <summary>What a running patrol knows of its trips home that the mission does not say.</summary>
/// <param name="Facts">Null with no real vehicle. An aircraft is then taken to have an autopilot.</param>
/// <param name="Start">Where the vehicle was first seen.</param>
/// <param name="ReturnFactor">How much longer than expected the autopilot's Returns have been.</param>
internal readonly record struct HomeBase(
    PatrolOptions Options, VehicleFacts? Facts = null, Position? Start = null, bool HasAutopilot = false, double ReturnFactor = 1);

namespace RosPatrol.Planning.Policies;

/// <summary>The stations in the order of travel.</summary>
/// <param name="TravelS">The travel time of one round.</param>
/// <param name="LegS">The travel time from any station to any other.</param>
/// <param name="InView">
/// The other stations that the sensor covers from a station, each of which has it in view too; null when it covers one at a time.
/// </param>
public sealed record Route(
    IReadOnlyList<int> Stations,
    double TravelS,
    Func<int, int, double> LegS,
    Func<int, IReadOnlyList<int>>? InView = null);

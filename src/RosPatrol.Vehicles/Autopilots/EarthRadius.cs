namespace RosPatrol.Vehicles.Autopilots;

/// <summary>The radius in metres of the round Earth on which each autopilot lays out its local frame.</summary>
internal static class EarthRadius
{
    public const double Px4 = 6_371_000;
    public const double ArduPilot = 6_378_100;
}

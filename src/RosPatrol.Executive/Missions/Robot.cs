namespace RosPatrol.Executive.Missions;

/// <summary>One robot of a fleet. Whatever it leaves null is the mission's.</summary>
/// <param name="Name">Also its ROS namespace.</param>
public sealed record Robot(string Name)
{
    public Place? Home { get; init; }

    public double? Speed { get; init; }

    /// <summary>See <see cref="StraightTravel.CrossingHeight"/>.</summary>
    public double? CrossingHeight { get; init; }

    public double? EnduranceS { get; init; }

    public double? HoldingEnduranceS { get; init; }

    public Recharge? Recharge { get; init; }

    public double? BatteryLow { get; init; }

    public double? BatteryResume { get; init; }
}

namespace RosPatrol.Planning.Travel;

/// <summary>How an aircraft flies a leg: straight up, across at the greater height, and straight down, each from rest to rest.</summary>
/// <param name="climbSpeed">Null for the usual.</param>
/// <param name="acceleration">Null for the usual.</param>
public sealed class FlightProfile(double speed, double? climbSpeed = null, double? acceleration = null)
{
    /// <summary>A place that is no further than this over the ground is reached without climbing to cross.</summary>
    internal const double OverheadM = 1;

    // Within what PX4 and ArduPilot allow by default, for a descent too.
    private const double UsualClimbSpeed = 1.5;
    private const double UsualAcceleration = 1.5;

    public double Speed => speed;

    public double ClimbSpeed { get; } = climbSpeed ?? Math.Min(speed, UsualClimbSpeed);

    public double Acceleration { get; } = acceleration ?? UsualAcceleration;

    /// <summary>The least height at which it crosses; null for none.</summary>
    public double? CrossingHeight { get; init; }

    /// <summary>The height at which a leg of this length over the ground is crossed.</summary>
    public double HeightOfLeg(double ground, double fromHeight, double toHeight) =>
        Math.Max(Math.Max(fromHeight, toHeight), ground > OverheadM ? CrossingHeight ?? toHeight : toHeight);

    /// <summary>The seconds for a leg of this length over the ground, between these heights.</summary>
    public double LegS(double ground, double fromHeight, double toHeight)
    {
        var top = HeightOfLeg(ground, fromHeight, toHeight);
        return RestToRestS(top - fromHeight, ClimbSpeed) + LegS(ground, top - toHeight);
    }

    /// <summary>The seconds for a leg of this length over the ground and this change of height.</summary>
    public double LegS(double ground, double height) => RestToRestS(ground, Speed) + RestToRestS(height, ClimbSpeed);

    private double RestToRestS(double distance, double topSpeed) =>
        distance * Acceleration >= topSpeed * topSpeed ? (distance / topSpeed) + (topSpeed / Acceleration) : 2 * Math.Sqrt(distance / Acceleration);
}

using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Sorties;

/// <summary>How long the way home takes. An aircraft's is an autopilot's Return: up to its height, across, down, and a slow landing.</summary>
/// <param name="CrossingS">Over the ground.</param>
/// <param name="VerticalS">Climbing, descending and landing.</param>
internal readonly record struct TripHome(double CrossingS, double VerticalS = 0)
{
    // The way is not straight, and the wind may be against it. Neither is true of the way up and down.
    private const double CrossingMargin = 2;
    private const double VerticalMargin = 1.25;

    // The slower of PX4's and ArduPilot's defaults, in metres and seconds.
    private const double ClimbSpeed = 2;
    private const double DescentSpeed = 1.5;
    private const double LandingHeight = 10;
    private const double LandingSpeed = 0.5;

    // Braking, turning, the wait over home, and the land detector.
    private const double PausesS = 10;

    public double ExpectedS => CrossingS + VerticalS;

    /// <summary>What the battery must last.</summary>
    public double AllowedS => (CrossingMargin * CrossingS) + (VerticalMargin * VerticalS);

    /// <summary>Null for a ground robot whose mission has no speed.</summary>
    /// <param name="byAutopilot">Whether the vehicle goes home at its own speed, which may be less than the mission's.</param>
    public static TripHome? Of(TravelModel travel, PatrolOptions options, bool flies, bool byAutopilot, Position from, Position home)
    {
        var speed = byAutopilot ? Math.Min(travel.Speed ?? options.ReturnSpeed, options.ReturnSpeed) : travel.Speed;
        if (speed is null || !flies)
        {
            return speed is null ? null : new TripHome(from.DistanceTo(home) / speed.Value);
        }

        var height = Math.Max(0, from.Z - home.Z);
        var crossingS = from.GroundDistanceTo(home) / speed.Value;
        if (!byAutopilot)
        {
            var flight = new FlightProfile(speed.Value, (travel as StraightTravel)?.ClimbSpeed);
            var climb = Math.Max(0, ((travel as StraightTravel)?.CrossingHeight ?? 0) - height);
            return new TripHome(crossingS, ((height + (2 * climb)) / flight.ClimbSpeed) + PausesS);
        }

        var top = Math.Max(height, options.ReturnHeightM);
        var landing = Math.Min(top, LandingHeight);
        return new TripHome(crossingS, ((top - height) / ClimbSpeed) + ((top - landing) / DescentSpeed) + (landing / LandingSpeed) + PausesS);
    }
}

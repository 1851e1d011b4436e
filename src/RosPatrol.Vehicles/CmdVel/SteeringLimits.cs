using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.CmdVel;

/// <summary>The limits of one leg, in metres, radians and seconds, and the approach that keeps within them.</summary>
internal sealed record SteeringLimits(double Speed, double ClimbSpeed, double Acceleration, double TurnRate, double TurnAcceleration)
{
    /// <summary>
    /// The signed speed at which to close a gap: no more than can be braked in half the gap's length, and at the end in
    /// proportion to it. Where commands are seconds apart, as in a fast simulation, the end is slower so as not to overshoot.
    /// </summary>
    public static double Approach(double gap, double topSpeed, double acceleration, double interval)
    {
        var settlingSeconds = Math.Max(1, 3 * interval);
        var distance = Math.Abs(gap);
        return Math.CopySign(Math.Min(topSpeed, Math.Min(Math.Sqrt(acceleration * distance), distance / settlingSeconds)), gap);
    }

    public static double Toward(double wanted, double present, double mostChange) =>
        Math.Clamp(wanted, present - mostChange, present + mostChange);

    /// <summary>The next turn rate, to turn through an angle.</summary>
    public double Turn(double angle, double presentRate, SteeringStep step) => Toward(
        Approach(YawPose.Wrap(angle), TurnRate, TurnAcceleration, step.Interval), presentRate, TurnAcceleration * step.Seconds);
}

/// <param name="Seconds">The time since the last command.</param>
/// <param name="Interval">The longest time between commands of late.</param>
internal readonly record struct SteeringStep(double Seconds, double Interval)
{
    public SteeringStep Next(double seconds) => new(seconds, Math.Max(seconds, 0.9 * Interval));
}

/// <summary>A velocity in the mission's frame for an aircraft, or along the body's x axis for a rover.</summary>
internal readonly record struct Velocity(double X, double Y, double Z, double Turn);

using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>
/// The point that the autopilot follows. It speeds up, cruises and brakes as the plan assumes, and never gets far ahead of the vehicle.
/// </summary>
internal sealed class MovingSetpoint(YawPose start)
{
    private const double TurnRate = Math.PI / 4;
    private const double LeadSeconds = 2.5;

    // More than the radius within which an autopilot's rover takes a waypoint as reached and stops.
    private const double LeastGroundLead = 5;
    private const double LeastClimbLead = 2;

    // Braking may be this much harder than planned, to catch up with a late start or to stop for a pause.
    private const double BrakeReserve = 1.5;

    private const double SettlingSeconds = 1.4;

    // The acceleration is a difference of two steps, and an airframe would follow every ripple in it.
    private const double SmoothingSeconds = 0.2;

    public Setpoint Now { get; private set; } = new(start);

    /// <summary>The speed at which to close a gap: what can be braked in it, and at the end in proportion to it, so as to settle.</summary>
    public static double Approach(double gap, double topSpeed, double acceleration)
    {
        var easing = acceleration * SettlingSeconds * SettlingSeconds;
        return Math.Min(topSpeed, gap <= easing ? Math.Max(0, gap) / SettlingSeconds : Math.Sqrt(acceleration * ((2 * gap) - easing)));
    }

    public void Advance(YawPose aim, Position vehicle, FlightProfile profile, double seconds)
    {
        var (here, there) = (Now.Pose.Position, aim.Position);
        var (north, east) = Math.SinCos(Now.Pose.BearingTo(there));
        var up = Math.Sign(there.Z - here.Z);
        var speed = SpeedAlong(
            here.GroundDistanceTo(there), (east * (vehicle.X - here.X)) + (north * (vehicle.Y - here.Y)), profile.Speed, LeastGroundLead);
        var climb = SpeedAlong(Math.Abs(there.Z - here.Z), up * (vehicle.Z - here.Z), profile.ClimbSpeed, LeastClimbLead);
        var turn = Math.Clamp(YawPose.Wrap(aim.Yaw - Now.Pose.Yaw), -TurnRate * seconds, TurnRate * seconds);
        Move(new Vector3(east * speed, north * speed, up * climb), turn, profile.Acceleration, seconds);

        // A vehicle that has run ahead, as one does that has been leaning into its drag, is the one that must stop at the aim.
        double SpeedAlong(double gap, double vehicleAhead, double topSpeed, double leastLead)
        {
            var slack = Math.Max(leastLead, topSpeed * LeadSeconds) + vehicleAhead;
            return Math.Min(Approach(gap - Math.Max(0, vehicleAhead), Math.Clamp(slack, 0, topSpeed), profile.Acceleration), gap / seconds);
        }
    }

    /// <summary>Comes to rest as soon as it can, and stays there.</summary>
    public void Brake(FlightProfile profile, double seconds) => Move(default, 0, profile.Acceleration, seconds);

    /// <summary>Follows a jump of the autopilot's estimate, so that the vehicle does not make the jump for real.</summary>
    public void Shift(YawPose jump) => Now = Now with { Pose = Now.Pose + jump };

    private void Move(Vector3 wanted, double turn, double acceleration, double seconds)
    {
        var (velocity, felt) = (Now.Velocity, Now.Acceleration);
        var (east, north, up) = (wanted.X - velocity.X, wanted.Y - velocity.Y, wanted.Z - velocity.Z);
        var across = Share(double.Hypot(east, north), braking: (east * velocity.X) + (north * velocity.Y) < 0);
        var change = new Vector3(across * east, across * north, Share(Math.Abs(up), braking: up * velocity.Z < 0) * up);

        velocity = new(velocity.X + change.X, velocity.Y + change.Y, velocity.Z + change.Z);
        Now = new Setpoint(
            Now.Pose + new YawPose(new Position(velocity.X * seconds, velocity.Y * seconds, velocity.Z * seconds), turn),
            velocity,
            new Vector3(Smoothed(felt.X, change.X), Smoothed(felt.Y, change.Y), Smoothed(felt.Z, change.Z)));

        double Share(double size, bool braking) => size == 0 ? 0 : Math.Min(1, (braking ? BrakeReserve : 1) * acceleration * seconds / size);

        double Smoothed(double before, double speedChange) => ((SmoothingSeconds * before) + speedChange) / (SmoothingSeconds + seconds);
    }
}

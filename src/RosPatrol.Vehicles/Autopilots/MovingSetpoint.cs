using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>
/// The point that the autopilot chases. An autopilot heads for a far setpoint as fast as it can, so this one moves at the
/// mission's speed. It never gets far ahead either, so a vehicle whose node dies stops within a few metres.
/// </summary>
internal sealed class MovingSetpoint(YawPose start)
{
    private const double TurnRate = Math.PI / 4;
    private const double LeadSeconds = 2.5;

    // More than the radius within which an autopilot's rover takes a waypoint as reached and stops.
    private const double LeastGroundLead = 5;
    private const double LeastClimbLead = 2;

    public YawPose Pose { get; private set; } = start;

    public void Advance(YawPose aim, Position vehicle, double speed, double climbSpeed, double seconds)
    {
        var here = Pose.Position;
        var remaining = here.GroundDistanceTo(aim.Position);
        var slack = Math.Max(LeastGroundLead, speed * LeadSeconds) - here.GroundDistanceTo(vehicle);
        var share = remaining > 0 ? Math.Clamp(Math.Min(speed * seconds, slack) / remaining, 0, 1) : 0;

        var climbLead = Math.Max(LeastClimbLead, climbSpeed * LeadSeconds);
        var mostUp = Math.Clamp(vehicle.Z + climbLead - here.Z, 0, climbSpeed * seconds);
        var mostDown = Math.Clamp(here.Z - (vehicle.Z - climbLead), 0, climbSpeed * seconds);

        var turn = Math.Clamp(YawPose.Wrap(aim.Yaw - Pose.Yaw), -TurnRate * seconds, TurnRate * seconds);
        Pose = new YawPose(
            new Position(
                double.Lerp(here.X, aim.Position.X, share),
                double.Lerp(here.Y, aim.Position.Y, share),
                here.Z + Math.Clamp(aim.Position.Z - here.Z, -mostDown, mostUp)),
            YawPose.Wrap(Pose.Yaw + turn));
    }

    /// <summary>Follows a jump of the autopilot's estimate, so that the vehicle does not make the jump for real.</summary>
    public void Shift(YawPose jump) => Pose += jump;
}

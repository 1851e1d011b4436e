using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.CmdVel;

/// <summary>Steers a differential drive: turn towards the goal, drive to it, park, and turn to the goal's yaw.</summary>
/// <param name="deadband">It parks this near the goal, and sets off again at twice that, so that noise does not make it shuffle.</param>
internal sealed class DriveSteering(Position goal, double? goalYaw, SteeringLimits limits, double deadband) : ISteering
{
    // It drives only while the goal is within this angle of straight ahead, which keeps it near the straight leg.
    private const double DrivingAngle = 0.4;
    private const double YawDeadband = 0.02;

    private bool _parked;

    public Velocity Steer(YawPose pose, Velocity present, SteeringStep step)
    {
        var distance = pose.Position.GroundDistanceTo(goal);
        _parked = distance <= (_parked ? 2 * deadband : deadband);

        var angle = YawPose.Wrap((_parked ? goalYaw ?? pose.Yaw : pose.BearingTo(goal)) - pose.Yaw);
        var ahead = _parked ? 0 : Math.Max(0, 1 - Math.Pow(angle / DrivingAngle, 2));
        var speed = ahead * SteeringLimits.Approach(distance, limits.Speed, limits.Acceleration, step.Interval);
        return new Velocity(
            SteeringLimits.Toward(speed, present.X, limits.Acceleration * step.Seconds),
            0,
            0,
            limits.Turn(_parked && Math.Abs(angle) < YawDeadband ? 0 : angle, present.Turn, step));
    }
}

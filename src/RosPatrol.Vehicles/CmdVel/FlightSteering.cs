using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.CmdVel;

/// <summary>Steers a flying body along a <see cref="Leg"/>, and then hovers at the goal or lands there.</summary>
internal sealed class FlightSteering(Position goal, double? goalYaw, SteeringLimits limits, bool lands, double? crossingHeight = null) : ISteering
{
    private const double TouchdownSpeed = 0.3;

    // An aircraft that is told to descend and sinks less than this, in this time, is standing on something.
    private const double LeastSink = 0.05;
    private const double TouchdownSeconds = 2;

    private Leg? _leg;
    private double _lowest = double.PositiveInfinity;
    private double _secondsAtLowest;

    public bool Landed => _secondsAtLowest >= TouchdownSeconds;

    public Velocity Steer(YawPose pose, Velocity present, SteeringStep step)
    {
        _leg ??= new Leg(pose, crossingHeight);
        var here = pose.Position;
        var aim = _leg.Aim(here, goal, goalYaw);

        var climb = SteeringLimits.Approach(aim.Position.Z - here.Z, limits.ClimbSpeed, limits.Acceleration, step.Interval);
        if (lands && aim.Position == goal)
        {
            // The ground need not be exactly at the goal's height, so the descent goes on until the ground ends it.
            climb = Math.Min(climb, -Math.Min(TouchdownSpeed, limits.ClimbSpeed));
            var sinking = here.Z < _lowest - LeastSink || present.Z > climb / 2;
            (_lowest, _secondsAtLowest) = sinking ? (here.Z, 0) : (_lowest, _secondsAtLowest + step.Seconds);
        }

        var speed = SteeringLimits.Approach(here.GroundDistanceTo(aim.Position), limits.Speed, limits.Acceleration, step.Interval);
        var (north, east) = Math.SinCos(pose.BearingTo(aim.Position));
        var (changeX, changeY) = ((speed * east) - present.X, (speed * north) - present.Y);
        var mostChange = limits.Acceleration * step.Seconds;
        var change = double.Hypot(changeX, changeY);
        var share = change > mostChange ? mostChange / change : 1;

        return new Velocity(
            present.X + (share * changeX),
            present.Y + (share * changeY),
            SteeringLimits.Toward(climb, present.Z, mostChange),
            limits.Turn(aim.Yaw - pose.Yaw, present.Turn, step));
    }
}

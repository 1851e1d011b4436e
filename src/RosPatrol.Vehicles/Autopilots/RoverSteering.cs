using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>
/// Drives a rover to a goal by its velocity, and parks it there. Given a position instead, ArduRover stops wherever it comes within
/// its <c>WP_RADIUS</c>, and drives a loop to get back to a point that it has rolled past.
/// </summary>
internal sealed class RoverSteering
{
    // It stops well within the usual arrival tolerance, and is left there through the wander of its GPS.
    private const double ParkingRange = 0.3;
    private const double LeavingRange = 1.2;

    // Enough for a small car. One that turns on the spot loses a few metres by it, and only when it starts beside its goal.
    private const double TurningRadius = 1.5;
    private const double TurningSpeed = 1;
    private const double LeastSpeed = 0.25;

    // Wheels slip, and a speed controller lags more than a multicopter's.
    private const double Braking = 0.5;

    private bool _isParked;

    /// <returns>Zero to stand still.</returns>
    public Vector3 Steer(YawPose here, Position goal, double topSpeed)
    {
        var range = here.Position.GroundDistanceTo(goal);
        _isParked = range < (_isParked ? LeavingRange : ParkingRange);
        if (_isParked)
        {
            return default;
        }

        // A goal inside the turning circle would be circled for ever, so it drives on until there is room to turn.
        var turn = YawPose.Wrap(here.BearingTo(goal) - here.Yaw);
        var (north, east) = Math.SinCos(range < 2 * TurningRadius * Math.Abs(Math.Sin(turn)) ? here.Yaw : here.Yaw + turn);
        var limit = Math.Abs(turn) > Math.PI / 4 ? Math.Min(topSpeed, TurningSpeed) : topSpeed;
        var speed = Math.Max(Math.Min(LeastSpeed, topSpeed), MovingSetpoint.Approach(range - ParkingRange, limit, Braking));
        return new Vector3(east * speed, north * speed, 0);
    }
}

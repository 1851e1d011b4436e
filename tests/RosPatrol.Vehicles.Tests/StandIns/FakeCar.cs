using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>A rover that steers like a car: it turns only while it rolls, never backs up, and takes a moment to stop.</summary>
internal sealed class FakeCar(Position start)
{
    private const double TurningRadius = 1.2;
    private const double LagSeconds = 0.5;

    // ArduRover's WP_RADIUS in its simulator.
    private const double WaypointRadius = 3;

    private double _speed;

    public YawPose Pose { get; private set; } = new(start, 0);

    public void Place(Position at) => (Pose, _speed) = (new(at, 0), 0);

    public void Drive(double heading, double speed, double seconds)
    {
        _speed = double.Lerp(_speed, speed, 1 - Math.Exp(-seconds / LagSeconds));
        var way = _speed * seconds;
        var turn = Math.Clamp(YawPose.Wrap(heading - Pose.Yaw) * 4 * seconds, -way / TurningRadius, way / TurningRadius);
        Pose += new YawPose(new Position(way * Math.Cos(Pose.Yaw), way * Math.Sin(Pose.Yaw)), turn);
    }

    /// <summary>Takes a point as reached when it is still metres away.</summary>
    public void DriveTo(Position target, double speed, double seconds) =>
        Drive(Pose.BearingTo(target), Pose.Position.GroundDistanceTo(target) > WaypointRadius ? speed : 0, seconds);
}

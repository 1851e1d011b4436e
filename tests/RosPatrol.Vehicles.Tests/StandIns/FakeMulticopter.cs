using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// A multicopter under a position controller with PX4's default gains, and with the heavy drag of PX4's own simulator. Its integrator
/// leans into that drag while it cruises, and carries it past a setpoint that stops.
/// </summary>
internal sealed class FakeMulticopter(Position ground)
{
    private const double DragPerSecond = 1;
    private const double TopSpeed = 12;

    private Axis _east = new(ground.X);
    private Axis _north = new(ground.Y);
    private Axis _up = new(ground.Z);

    public YawPose Pose => new(new Position(_east.At, _north.At, _up.At), Yaw);

    public double Yaw { get; private set; }

    public void Place(Position at) => (_east, _north, _up) = (new(at.X), new(at.Y), new(at.Z));

    public void Follow(Setpoint setpoint, double seconds)
    {
        var (((x, y, z), yaw), velocity, acceleration) = setpoint;
        var (east, north) = (velocity.X + (0.95 * (x - _east.At)), velocity.Y + (0.95 * (y - _north.At)));
        var share = Math.Min(1, TopSpeed / double.Hypot(east, north));
        Yaw = yaw;
        Fly(new Vector3(share * east, share * north, Math.Clamp(velocity.Z + z - _up.At, -1.5, 3)), acceleration, seconds);
    }

    /// <summary>Moves at a velocity with no dynamics, as the autopilot's own modes do as far as the node can tell.</summary>
    public void Glide(Vector3 velocity, double seconds) => Place(
        new(_east.At + (velocity.X * seconds), _north.At + (velocity.Y * seconds), Math.Max(ground.Z, _up.At + (velocity.Z * seconds))));

    private void Fly(Vector3 velocity, Vector3 acceleration, double seconds)
    {
        _east = _east.Step(velocity.X, acceleration.X, gain: 1.8, integralGain: 0.4, seconds);
        _north = _north.Step(velocity.Y, acceleration.Y, gain: 1.8, integralGain: 0.4, seconds);
        _up = _up.Step(velocity.Z, acceleration.Z, gain: 4, integralGain: 2, seconds);
        _up = _up.At < ground.Z ? new(ground.Z) : _up;
    }

    private readonly record struct Axis(double At, double Speed = 0, double Lean = 0)
    {
        public Axis Step(double wanted, double feedForward, double gain, double integralGain, double seconds)
        {
            var speed = Speed + ((feedForward + (gain * (wanted - Speed)) + Lean - (DragPerSecond * Speed)) * seconds);
            return new(At + (speed * seconds), speed, Lean + (integralGain * (wanted - Speed) * seconds));
        }
    }
}

using Microsoft.Extensions.Logging;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Mavros;

/// <summary>Sends setpoints through the plugin <c>setpoint_raw</c>, or bare positions where MAVROS runs without it.</summary>
internal sealed class MavrosSetpoints(VehicleContext context, string prefix)
{
    // MAVLink's name for the local frame. MAVROS takes it as ENU.
    private const byte LocalNed = 1;

    // The bits of a type mask say what is left out.
    private const ushort NoPosition = 0b111;
    private const ushort NoAcceleration = 0b111 << 6;
    private const ushort NoYaw = 1 << 10;
    private const ushort NoYawRate = 1 << 11;

    private readonly Publisher<PositionTarget> _targets = context.Node.CreatePublisher<PositionTarget>($"{prefix}/setpoint_raw/local", Qos.Default);
    private readonly Publisher<PoseStamped> _poses = context.Node.CreatePublisher<PoseStamped>($"{prefix}/setpoint_position/local", Qos.Default);
    private bool _hasWarned;

    public bool CarryVelocity => _targets.MatchedCount > 0;

    public void Steer(Header header, Setpoint setpoint, Firmware firmware)
    {
        var pose = setpoint.Pose.ToPose();
        if (firmware.Flies && CarryVelocity)
        {
            var (_, velocity, acceleration) = firmware.IsArduPilot ? SafeToExtend(setpoint) : setpoint;
            _targets.Publish(new(header, LocalNed, NoYawRate, pose.Position, velocity, acceleration, (float)setpoint.Pose.Yaw, 0));
            return;
        }

        _poses.Publish(new PoseStamped(header, pose));
        if (!_hasWarned && !CarryVelocity && setpoint.Velocity != default)
        {
            _hasWarned = true;
            context.Log.LogWarning("MAVROS runs without its plugin setpoint_raw, so setpoints carry no velocity, and stations will be overshot.");
        }
    }

    /// <summary>ArduRover turns to the direction of a velocity, and takes that of zero for north unless it is given a turn rate too.</summary>
    public void Drive(Header header, Vector3 velocity) => _targets.Publish(
        new(header, LocalNed, (ushort)(NoPosition | NoAcceleration | NoYaw | (velocity == default ? 0 : NoYawRate)), default, velocity, default, 0, 0));

    /// <summary>When the node dies, ArduCopter carries the last setpoint's motion on for 3 s. That must neither sink it nor speed it up.</summary>
    private static Setpoint SafeToExtend(Setpoint setpoint)
    {
        var (pose, velocity, acceleration) = setpoint;
        var isBraking = (velocity.X * acceleration.X) + (velocity.Y * acceleration.Y) < 0;
        return new(pose, velocity with { Z = 0 }, isBraking ? acceleration with { Z = 0 } : default);
    }
}

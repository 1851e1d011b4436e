using Microsoft.Extensions.Logging;
using RosPatrol.Ros;
using RosPatrol.Vehicles.Autopilots;

namespace RosPatrol.Vehicles.Px4;

/// <summary>What is sent to PX4, in the layouts of one release. Every timestamp is zero, which PX4 replaces with its own time.</summary>
internal sealed class Px4Controls
{
    private const uint SetMode = 176;
    private const uint ArmOrDisarm = 400;
    private const byte AutopilotComponent = 1;
    private const byte OnboardComputer = 191;

    // Zero would be a command.
    private static readonly float[] Unset = [float.NaN, float.NaN, float.NaN];

    private static readonly Dictionary<int, string> Refusals =
        new() { [1] = "rejected for now", [2] = "denied", [3] = "unsupported", [4] = "failed" };

    private readonly Publisher<TrajectorySetpoint> _setpoints;
    private readonly Action _beat;
    private readonly Action<VehicleCommand> _command;

    public Px4Controls(VehicleContext context, string prefix, Px4Release release)
    {
        var node = context.Node;
        var (heartbeat, command, answer) = ($"{prefix}/in/offboard_control_mode", $"{prefix}/in/vehicle_command", $"{prefix}/out/vehicle_command_ack");
        _setpoints = node.CreatePublisher<TrajectorySetpoint>($"{prefix}/in/trajectory_setpoint", Qos.SensorData);
        if (release == Px4Release.V114)
        {
            var beats = node.CreatePublisher<OffboardControlMode114>(heartbeat, Qos.SensorData);
            var commands = node.CreatePublisher<VehicleCommand114>(command, Qos.SensorData);
            _beat = () => beats.Publish(new OffboardControlMode114(0, Position: true));
            _command = c => commands.Publish(new VehicleCommand114(
                0, c.Param1, c.Param2, c.Param3, c.Param4, c.Param5, c.Param6, c.Param7, c.Command,
                c.TargetSystem, c.TargetComponent, c.SourceSystem, (byte)c.SourceComponent, c.Confirmation, c.FromExternal));
            node.Subscribe<VehicleCommandAck114>(answer, Qos.SensorData, ack => Hear(ack.Command, ack.Result, ack.TargetComponent));
        }
        else
        {
            var beats = node.CreatePublisher<OffboardControlMode>(heartbeat, Qos.SensorData);
            _beat = () => beats.Publish(new OffboardControlMode(0, Position: true));
            _command = node.CreatePublisher<VehicleCommand>(command, Qos.SensorData).Publish;
            foreach (var topic in new[] { answer, $"{answer}_v1" })
            {
                node.Subscribe<VehicleCommandAck>(topic, Qos.SensorData, ack => Hear(ack.Command, ack.Result, ack.TargetComponent));
            }
        }

        void Hear(uint answered, byte result, int component)
        {
            // The answers to the pilot's and the ground station's commands come on the same topic.
            if (component == OnboardComputer && answered is SetMode or ArmOrDisarm && Refusals.TryGetValue(result, out var refusal))
            {
                context.Log.LogWarning("PX4's answer to {Request}: {Refusal}.", answered == SetMode ? "a mode" : "arming", refusal);
            }
        }
    }

    public void Beat() => _beat();

    public void Steer(Setpoint setpoint)
    {
        var (north, east, down, heading) = Ned.From(setpoint.Pose);
        _setpoints.Publish(new TrajectorySetpoint(
            0, [north, east, down], Ned.Components(setpoint.Velocity), Ned.Components(setpoint.Acceleration), Unset, heading, float.NaN));
    }

    public void Request(AutopilotRequest request, byte system)
    {
        // The first parameter is 1 for "arm" and for "PX4's own modes"; the main mode and the sub-mode follow.
        var (command, mainMode, subMode) = request switch
        {
            AutopilotRequest.Arm => (ArmOrDisarm, 0, 0),
            AutopilotRequest.ExternalMode => (SetMode, 6, 0),
            AutopilotRequest.Return => (SetMode, 4, 5),
            _ => (SetMode, 4, 3),
        };
        _command(new VehicleCommand(
            0, 1, mainMode, subMode, 0, 0, 0, 0, command, system, AutopilotComponent, system, OnboardComputer, 0, FromExternal: true));
    }
}

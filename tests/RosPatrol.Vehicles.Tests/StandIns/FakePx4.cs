using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Px4;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// One release of PX4 behind its uXRCE-DDS agent: best effort, NED, topic names and status bytes from the real px4_msgs, stamps
/// that jump both ways, and the first of each command lost. Before 1.16 it publishes neither its home nor its land detector.
/// </summary>
internal sealed class FakePx4 : IStandIn
{
    private const byte SystemId = 7;
    private const int Header = 4;

    private static readonly Qos Out = new(Reliable: false, TransientLocal: true, Depth: 1);

    private readonly RosNode _node;
    private readonly string _package;
    private readonly FakeAutopilot _autopilot;
    private readonly HashSet<(uint, float, float)> _heard = [];
    private readonly Action<VehicleStatusStart, byte[]> _status;
    private readonly Action<LocalMotion, LocalReference> _position;
    private readonly Action _slowTopics;
    private (Position By, byte Count) _reset;
    private (FlightMode, bool)? _told;
    private double _time;
    private double _statusAt;

    public FakePx4(RosNode node, string release, FakeAutopilot autopilot)
    {
        (_node, _package, _autopilot) = (node, $"px4_msgs {release}", autopilot);
        _status = release switch
        {
            "1.14" => Publisher<VehicleStatusStart, byte[], Status114>("vehicle_status", (start, rest) => new(start, rest)),
            "1.15" => Publisher<VehicleStatusStart, byte[], Status115>("vehicle_status", (start, rest) => new(start, rest)),
            "1.16" or "1.17" => Publisher<VehicleStatusStart, byte[], Status116>("vehicle_status", (start, rest) => new(start, rest)),
            _ => Publisher<VehicleStatusStart, byte[], Status118>("vehicle_status", (start, rest) => new(start, rest)),
        };
        _position = release == "1.14"
            ? Publisher<LocalMotion, LocalReference, VehicleLocalPosition114>("vehicle_local_position", (m, r) => new(m, 0, 0, true, r))
            : Publisher<LocalMotion, LocalReference, VehicleLocalPosition>(
                "vehicle_local_position", (m, r) => new(m, 1, 1, 0, 0, true, 1, r));
        _slowTopics = release is "1.14" or "1.15"
            ? Publisher("battery_status", () => new BatteryStatus115(0, true, 16, 16, 9, 9, 9, 500, autopilot.Battery))
            : Publisher("battery_status", () => new BatteryStatus(0, true, 16, 9, 9, 500, autopilot.Battery))
                + Publisher("vehicle_land_detected", () => new VehicleLandDetected(0, false, false, false, autopilot.Landed))
                + (release == "1.16"
                    ? Publisher(
                        "home_position", () => new HomePosition116(0, 0, 0, 488, Home.X, Home.Y, Home.Z, 0, true, true, HasLocalHome))
                    : Publisher(
                        "home_position", () => new HomePosition(0, 0, 0, 488, Home.X, Home.Y, Home.Z, 0, 0, 0, true, true, HasLocalHome)));

        node.Subscribe<TrajectorySetpoint>("/fmu/in/trajectory_setpoint", Qos.SensorData, Steer);
        if (release == "1.14")
        {
            node.Subscribe<OffboardControlMode114>("/fmu/in/offboard_control_mode", Qos.SensorData, m => Beat(m.Timestamp, m.Position));
            node.Subscribe<VehicleCommand114>(
                "/fmu/in/vehicle_command", Qos.SensorData, m => Obey((m.Command, m.Param2, m.Param3), m.TargetSystem, m.FromExternal));
        }
        else
        {
            node.Subscribe<OffboardControlMode>("/fmu/in/offboard_control_mode", Qos.SensorData, m => Beat(m.Timestamp, m.Position));
            node.Subscribe<VehicleCommand>(
                "/fmu/in/vehicle_command", Qos.SensorData, m => Obey((m.Command, m.Param2, m.Param3), m.TargetSystem, m.FromExternal));
        }
    }

    public bool PublishesStatus { get; set; } = true;

    /// <summary>A home that was set from GPS alone has zeros for its local position.</summary>
    public bool HasLocalHome { get; set; } = true;

    /// <summary>From 1.17, PX4 moves the height of home during the first two minutes of a flight.</summary>
    public float HomeCorrection { get; set; }

    public TrajectorySetpoint? LastSetpoint { get; private set; }

    private (float X, float Y, float Z) Home => HasLocalHome ? (2, 1, -3 - HomeCorrection) : default;

    /// <summary>Jumps the estimate and announces it, as the estimator does.</summary>
    public void Reset(Position by)
    {
        _autopilot.JumpEstimate(by);
        _reset = (by, (byte)(_reset.Count + 1));
    }

    public void Advance(double seconds)
    {
        _autopilot.Advance(seconds);
        _time += seconds;

        var ((east, north, up), yaw) = _autopilot.Estimate;
        var stamp = (ulong)((_time + ((int)(_time / 7) % 2 * 1000)) * 1e6);
        var valid = _autopilot.Located;
        _position(
            new LocalMotion(
                stamp, stamp, valid, valid, true, true, (float)north, (float)east, (float)-up,
                (float)_reset.By.Y, (float)_reset.By.X, _reset.Count, (float)-_reset.By.Z, _reset.Count,
                0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, (float)((Math.PI / 2) - yaw)),
            new LocalReference(true, true, 0, FakeAutopilot.Origin.Latitude, FakeAutopilot.Origin.Longitude));

        if (PublishesStatus && (_time >= _statusAt || _told != (_autopilot.Mode, _autopilot.Armed)))
        {
            (_statusAt, _told) = (_time + 0.5, (_autopilot.Mode, _autopilot.Armed));
            PublishStatus();
            _slowTopics();
        }
    }

    private void PublishStatus()
    {
        // The last byte that is 1 in the real message is its failsafe flag.
        var rest = WireVectors.Bytes(_package, "vehicle_status")[(Header + 42)..];
        rest[Array.LastIndexOf(rest, (byte)1)] = (byte)(_autopilot.Failsafe ? 1 : 0);
        byte mode = _autopilot.Mode switch { FlightMode.External => 14, FlightMode.Hold => 4, FlightMode.Return => 5, FlightMode.Land => 18, _ => 2 };
        var (armedAt, arming) = _autopilot.Armed ? ((ulong)_autopilot.TimesArmed, (byte)2) : (0, (byte)1);
        _status(new VehicleStatusStart(0, armedAt, _autopilot.Landed ? 0 : uint.MaxValue, arming, 0, 0, 0, mode, mode), rest);
    }

    private void Beat(ulong timestamp, bool position)
    {
        // A timestamp by any other clock than PX4's makes the heartbeat look old.
        if (position && timestamp == 0)
        {
            _autopilot.Beat();
        }
    }

    private void Steer(TrajectorySetpoint setpoint)
    {
        LastSetpoint = setpoint;
        _autopilot.Steer(new Setpoint(
            new YawPose(new Position(setpoint.Position[1], setpoint.Position[0], -setpoint.Position[2]), (Math.PI / 2) - setpoint.Yaw),
            Enu(setpoint.Velocity),
            Enu(setpoint.Acceleration)));

        static Vector3 Enu(float[] ned) => float.IsNaN(ned[0]) ? default : new(ned[1], ned[0], -ned[2]);
    }

    private void Obey((uint Id, float Main, float Sub) command, byte target, bool external)
    {
        if (target != SystemId || !external || _heard.Add(command))
        {
            return;
        }

        if (command.Id == 400)
        {
            _autopilot.RequestArming();
            return;
        }

        _autopilot.Request(command switch
        {
            (176, 6, 0) => FlightMode.External,
            (176, 4, 3) => FlightMode.Hold,
            (176, 4, 5) => FlightMode.Return,
            _ => FlightMode.Other,
        });
    }

    private Action Publisher<T>(string topic, Func<T> make)
    {
        var publisher = _node.CreatePublisher<T>($"/fmu/out/{WireVectors.Name(_package, topic)}", Out);
        return () => publisher.Publish(make());
    }

    private Action<TFirst, TRest> Publisher<TFirst, TRest, T>(string topic, Func<TFirst, TRest, T> join)
    {
        var publisher = _node.CreatePublisher<T>($"/fmu/out/{WireVectors.Name(_package, topic)}", Out);
        return (first, rest) => publisher.Publish(join(first, rest));
    }

    [RosMessage("px4_msgs/msg/VehicleStatus")]
    internal sealed record Status114(VehicleStatusStart Start, [FixedLength(29)] byte[] Rest);

    [RosMessage("px4_msgs/msg/VehicleStatus")]
    internal sealed record Status115(VehicleStatusStart Start, [FixedLength(40)] byte[] Rest);

    [RosMessage("px4_msgs/msg/VehicleStatus")]
    internal sealed record Status116(VehicleStatusStart Start, [FixedLength(38)] byte[] Rest);

    [RosMessage("px4_msgs/msg/VehicleStatus")]
    internal sealed record Status118(VehicleStatusStart Start, [FixedLength(41)] byte[] Rest);
}

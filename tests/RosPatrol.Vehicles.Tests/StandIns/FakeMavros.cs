using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Mavros;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>
/// MAVROS: its state comes once a second with stale ones latched before it, set_mode says "sent" whatever comes of it, and
/// ArduPilot sends no position or home until it is asked to, and by default no extended state at all. Its set_message_interval crashes it,
/// as the real one's sometimes does.
/// </summary>
internal sealed class FakeMavros : IStandIn
{
    private static readonly Qos StateQos = Qos.Latched with { Depth = 10 };

    private readonly FakeAutopilot _autopilot;
    private readonly Dictionary<FlightMode, string> _modes;
    private readonly Publisher<MavrosState> _state;
    private readonly Publisher<ExtendedState> _extended;
    private readonly Publisher<PoseStamped> _pose;
    private readonly Publisher<BatteryState> _battery;
    private volatile bool _streaming;
    private volatile bool _isOff;
    private volatile bool _hasCrashed;
    private double _time;
    private double _stateAt;

    public FakeMavros(RosNode node, FakeAutopilot autopilot, byte? mavType = null, bool hasRawSetpoints = true)
    {
        _autopilot = autopilot;
        _streaming = SendsExtendedState = IsPx4;
        string[] names = autopilot.Kind switch
        {
            AutopilotKind.Px4 => ["POSCTL", "OFFBOARD", "AUTO.LOITER", "AUTO.RTL"],
            AutopilotKind.ArduCopter => ["LOITER", "GUIDED", "BRAKE", "RTL"],
            _ => ["MANUAL", "GUIDED", "HOLD", "RTL"],
        };
        _modes = new[] { FlightMode.Other, FlightMode.External, FlightMode.Hold, FlightMode.Return }.Zip(names).ToDictionary();

        _state = node.CreatePublisher<MavrosState>("/mavros/state", StateQos);
        _extended = node.CreatePublisher<ExtendedState>("/mavros/extended_state", StateQos);
        _pose = node.CreatePublisher<PoseStamped>("/mavros/local_position/pose", Qos.SensorData);
        _battery = node.CreatePublisher<BatteryState>("/mavros/battery", Qos.SensorData);
        _state.Publish(new MavrosState(Stamp, true, true, true, false, _modes[FlightMode.External], MavState.Active));

        var (x, y, z) = FakeAutopilot.Home;
        var home = new SphereFrame(FakeAutopilot.Origin, autopilot.Kind == AutopilotKind.Px4 ? 6_371_000 : 6_378_100).ToGeo(new Position(x, y));
        var homes = node.CreatePublisher<MavrosHomePosition>("/mavros/home_position/home", StateQos);
        if (IsPx4)
        {
            PublishHome();
        }

        node.Subscribe<PoseStamped>("/mavros/setpoint_position/local", Qos.SensorData, setpoint =>
        {
            autopilot.Beat();
            autopilot.Steer(new Setpoint(setpoint.Pose.ToYawPose()));
        });
        if (hasRawSetpoints)
        {
            node.Subscribe<PositionTarget>("/mavros/setpoint_raw/local", Qos.SensorData, Steer);
        }

        var type = mavType ?? (byte)(autopilot.Kind == AutopilotKind.ArduRover ? 10 : 2);
        var vehicle = new VehicleInfo(Stamp, 1, 1, 1, (byte)(IsPx4 ? 12 : 3), type);
        Serve<VehicleInfoRequest, VehicleInfoResponse>("vehicle_info_get", _ => { }, new(true, [vehicle]));
        Serve<SetModeRequest, SetModeResponse>(
            "set_mode", r => autopilot.Request(_modes.Single(m => m.Value == r.CustomMode).Key), new(true));
        Serve<CommandBoolRequest, CommandBoolResponse>("cmd/arming", _ => autopilot.RequestArming(), new(true, 0));
        Serve<TakeoffRequest, TakeoffResponse>("cmd/takeoff", r => autopilot.RequestTakeoff(r.Altitude), new(true, 0));
        Serve<MessageIntervalRequest, MessageIntervalResponse>("set_message_interval", _ => _hasCrashed = true, new(true));
        Serve<CommandLongRequest, CommandLongResponse>("cmd/command", Stream, new(true, 0));

        void Stream(CommandLongRequest request)
        {
            WasAskedWhileOff |= _isOff;
            _streaming |= request is { Command: 511, Param1: 32, Param2: 50_000 };
            if (request is { Command: 511, Param1: 242 })
            {
                PublishHome();
            }
        }

        void PublishHome() =>
            homes.Publish(new(Stamp, new GeoPointMessage(home.Latitude, home.Longitude, 535), new Point(x, y, z), Quaternion.Identity, default));

        void Serve<TRequest, TResponse>(string name, Action<TRequest> act, TResponse reply) =>
            node.CreateService<TRequest, TResponse>($"/mavros/{name}", request =>
            {
                act(request);
                return reply;
            });
    }

    public bool SendsExtendedState { get; set; }

    public bool WasAskedWhileOff { get; private set; }

    private bool IsPx4 => _autopilot.Kind == AutopilotKind.Px4;

    private Header Stamp => new(Time.FromSeconds(_time), "map");

    /// <summary>As for a swap of the battery. It forgets what it was asked to send.</summary>
    public void SwitchOff() => (_isOff, _streaming) = (true, IsPx4);

    public void SwitchOn() => _isOff = false;

    public void Advance(double seconds)
    {
        _autopilot.Advance(seconds);
        _time += seconds;
        if (_isOff || _hasCrashed)
        {
            return;
        }

        if (_streaming && _autopilot.Located)
        {
            _pose.Publish(new PoseStamped(Stamp, _autopilot.Estimate.ToPose()));
        }

        if (_time < _stateAt)
        {
            return;
        }

        _stateAt = _time + 1;
        var active = _autopilot.Armed && (IsPx4 || !_autopilot.Landed);
        var status = _autopilot.Failsafe ? MavState.Critical : active ? MavState.Active : MavState.Standby;
        if (SendsExtendedState)
        {
            var aloft = _autopilot.TakingOff ? LandedState.TakingOff : LandedState.InAir;
            _extended.Publish(new ExtendedState(Stamp, 0, _autopilot.Landed ? LandedState.OnGround : aloft));
        }

        _state.Publish(new MavrosState(Stamp, true, _autopilot.Armed, false, true, _modes[_autopilot.Mode], status));
        _battery.Publish(new BatteryState(Stamp, _autopilot.Battery));
    }

    /// <summary>By the type mask, in which 7 leaves out the position, 448 the acceleration, 1024 the yaw and 2048 its rate.</summary>
    private void Steer(PositionTarget target)
    {
        _autopilot.Beat();
        if (target is { CoordinateFrame: 1, TypeMask: 2048 })
        {
            _autopilot.Steer(new Setpoint(new YawPose(target.Position.ToPosition(), target.Yaw), target.Velocity, target.AccelerationOrForce));
        }
        else if (target is { CoordinateFrame: 1, TypeMask: 7 + 448 + 1024 + 2048 } or { TypeMask: 7 + 448 + 1024, Velocity: (0, 0, 0) })
        {
            _autopilot.Drive(target.Velocity);
        }
    }
}

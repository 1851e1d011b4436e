using Microsoft.Extensions.Logging;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Mavros;

/// <summary>PX4 or ArduPilot behind MAVROS, whose topics are already ENU. The setpoint is PX4's heartbeat.</summary>
internal sealed class MavrosLink : IAutopilotLink
{
    // An origin worked out from home wavers with every update of home, and each change would move the stations.
    private const double OriginTolerance = 0.5;

    private static readonly TimeSpan TelemetryRequestInterval = TimeSpan.FromSeconds(5);

    private readonly VehicleContext _context;
    private readonly MavrosServices _services;
    private readonly Feed<MavrosState> _state;
    private readonly Feed<ExtendedState> _extended;
    private readonly Feed<Fix> _pose;
    private readonly Feed<MavrosHomePosition> _home;
    private readonly BatteryGauge _battery;
    private readonly MavrosSetpoints _setpoints;
    private readonly string _poseTopic;

    private VehicleInfo? _vehicle;
    private Firmware? _firmware;
    private SphereFrame? _origin;
    private MavrosState? _stateBefore;
    private TimeSpan? _telemetryAskedAt;

    public MavrosLink(VehicleContext context)
    {
        var prefix = context.Node.Parameters.AutopilotNamespace("mavros");
        _context = context;
        _services = new MavrosServices(context, prefix);
        _state = new Feed<MavrosState>(context, IAutopilotLink.StatusTimeout) { Arrived = context.Wake };
        _extended = new Feed<ExtendedState>(context, IAutopilotLink.StatusTimeout);
        _pose = new Feed<Fix>(context, context.Node.Parameters.OdometryTimeout());
        _home = new Feed<MavrosHomePosition>(context, TimeSpan.MaxValue);
        _battery = new BatteryGauge(context, $"{prefix}/battery");
        _setpoints = new MavrosSetpoints(context, prefix);

        // MAVROS latches its last ten states. They are history, so only those that come from now on are taken.
        _state.Listen<MavrosState>($"{prefix}/state", state => state);
        _extended.Listen<ExtendedState>($"{prefix}/extended_state", state => state);
        _home.Listen<MavrosHomePosition>($"{prefix}/home_position/home", home => home, Qos.Latched);
        _poseTopic = _pose.Listen<PoseStamped>($"{prefix}/local_position/pose", Locate).Topic;
    }

    public bool TakesOffByCommand => _firmware == Firmware.ArduCopter;

    public bool DrivesByVelocity => _firmware == Firmware.ArduRover && _setpoints.CarryVelocity;

    private Header Header => new(_context.Node.Clock.Now, _pose.Last?.Estimate?.Frame ?? "");

    public Telemetry Read()
    {
        var state = _state.Fresh;
        var problem = Connect(state);
        var fix = _pose.Fresh;
        var home = _home.Last is { } last && new Pose(last.Position, Quaternion.Identity).Checked() is not null ? last : null;
        return new Telemetry
        {
            State = problem is null ? _firmware!.Describe(state!, _extended.Fresh?.LandedState) : null,
            StateProblem = problem,
            Landed = Landed(state),
            Estimate = fix?.Estimate,
            EstimateProblem = fix is null ? _pose.Problem : $"the pose on {_poseTopic} is invalid",
            Home = home?.Position.ToPosition(),
            Origin = home is null || _firmware is null ? null : OriginFrom(home, _firmware.IsArduPilot ? EarthRadius.ArduPilot : EarthRadius.Px4),
            Battery = _battery.Charge,
        };
    }

    /// <summary>ArduPilot needs no heartbeat, and obeys setpoints in some modes besides Guided.</summary>
    public void KeepAlive(YawPose present)
    {
        if (_firmware is { IsArduPilot: false })
        {
            Steer(new Setpoint(present));
        }
    }

    public void Steer(Setpoint setpoint) => _setpoints.Steer(Header, setpoint, _firmware!);

    public void Drive(Vector3 velocity) => _setpoints.Drive(Header, velocity);

    public void Request(AutopilotRequest request) => _services.Request(request, _firmware!);

    public void TakeOff(double heightAboveHome) => _services.TakeOff(heightAboveHome);

    /// <summary>Finds out what is connected, each time that something is, and says what is still missing.</summary>
    private string? Connect(MavrosState? state)
    {
        if (state is not { Connected: true })
        {
            (_vehicle, _telemetryAskedAt) = (null, null);
            return state is null ? $"waiting for MAVROS: {_state.Problem}" : "MAVROS is not connected to an autopilot; check its fcu_url";
        }

        if (_vehicle is null)
        {
            _vehicle = _services.Identify();
            if (_vehicle is null)
            {
                return $"waiting for MAVROS: {_services.Problem ?? "it has not yet said what the vehicle is"}";
            }

            _firmware = Firmware.Of(_vehicle);
            _context.Log.LogInformation("MAVROS is connected to: {Firmware}.", _firmware?.Name ?? "an unsupported vehicle");
        }

        // An autopilot that reboots forgets the request, and can do so too quickly for MAVROS to notice.
        // It is asked only right after a heartbeat, since one that is switched off would keep MAVROS waiting for answers.
        var (now, hasJustBeaten) = (_context.Now.Wall, !ReferenceEquals(state, _stateBefore));
        _stateBefore = state;
        if (_firmware is { IsArduPilot: true }
            && (_telemetryAskedAt is null || (hasJustBeaten && _pose.Fresh is null && now - _telemetryAskedAt > TelemetryRequestInterval)))
        {
            _telemetryAskedAt = now;
            _ = _services.RequestTelemetryAsync();
        }

        return _firmware is null
            ? "only PX4 and ArduPilot copters and rovers whose modes MAVROS knows will do, "
                + $"not MAV_TYPE {_vehicle.Type} with MAV_AUTOPILOT {_vehicle.Autopilot}"
            : null;
    }

    private bool? Landed(MavrosState? state) => (_extended.Fresh?.LandedState ?? LandedState.Undefined, state?.SystemStatus) switch
    {
        (not LandedState.Undefined and var landed, _) => landed == LandedState.OnGround,
        (_, MavState.Standby or MavState.Active) when _firmware == Firmware.ArduCopter => state!.SystemStatus == MavState.Standby,
        _ => null,
    };

    private Fix Locate(PoseStamped message) => new(message.Pose.Checked() is { } pose
        ? new Estimate(pose.ToYawPose(), message.Header.FrameId, message.Header.Stamp.TotalSeconds, _context.Now.Ros)
        : null);

    /// <summary>Home is known both on Earth and in the local frame. MAVROS asks for it by itself, but not for the origin.</summary>
    private SphereFrame? OriginFrom(MavrosHomePosition home, double radiusM)
    {
        if (home.Geo is { Latitude: > -90 and < 90, Longitude: >= -180 and <= 180 } and not { Latitude: 0, Longitude: 0 })
        {
            var aroundHome = new SphereFrame(new GeoPoint(home.Geo.Latitude, home.Geo.Longitude), radiusM);
            var origin = new Position(-home.Position.X, -home.Position.Y);
            if (_origin is not { } known || aroundHome.ToLocal(known.Origin).GroundDistanceTo(origin) > OriginTolerance)
            {
                _origin = new SphereFrame(aroundHome.ToGeo(origin), radiusM);
            }
        }

        return _origin;
    }

    private sealed record Fix(Estimate? Estimate);
}

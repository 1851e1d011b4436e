using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Px4;

/// <summary>PX4's position, home, land detector and battery, in the layouts of one release.</summary>
internal sealed class Px4Sensors
{
    private readonly VehicleContext _context;
    private readonly Feed<Fix> _position;
    private readonly Feed<Home> _home;
    private readonly Feed<VehicleLandDetected> _land;
    private readonly Feed<Charge> _battery;
    private (LocalMotion Motion, byte HeadingResets)? _previous;
    private ((LocalReference, byte, byte) Of, string Name) _frame;
    private YawPose _resets;

    public Px4Sensors(VehicleContext context, string prefix, Px4Release release, TimeSpan odometryTimeout)
    {
        _context = context;
        _position = new Feed<Fix>(context, odometryTimeout);
        _home = new Feed<Home>(context, TimeSpan.MaxValue);
        _land = new Feed<VehicleLandDetected>(context, IAutopilotLink.StatusTimeout);
        _battery = new Feed<Charge>(context, BatteryGauge.Timeout);

        var position = $"{prefix}/vehicle_local_position";
        var battery = $"{prefix}/battery_status";
        if (release == Px4Release.V114)
        {
            _position.Listen<VehicleLocalPosition114>(position, m => Locate(m.Motion, m.DeltaHeading, m.HeadingResetCounter, m.Reference));
        }
        else
        {
            foreach (var topic in new[] { position, $"{position}_v1" })
            {
                _position.Listen<VehicleLocalPosition>(topic, m => Locate(m.Motion, m.DeltaHeading, m.HeadingResetCounter, m.Reference));
            }
        }

        if (release == Px4Release.V114 || release == Px4Release.V115)
        {
            _battery.Listen<BatteryStatus115>(battery, m => new Charge(m.Connected, m.Remaining));
        }
        else
        {
            foreach (var topic in new[] { battery, $"{battery}_v1" })
            {
                _battery.Listen<BatteryStatus>(topic, m => new Charge(m.Connected, m.Remaining));
            }
        }

        ListenForHome($"{prefix}/home_position", release);
        _land.Listen<VehicleLandDetected>($"{prefix}/vehicle_land_detected", m => m);
    }

    public Telemetry Read()
    {
        var fix = _position.Fresh;
        return new Telemetry
        {
            Estimate = fix?.Estimate,
            EstimateProblem = fix is null ? _position.Problem : "PX4 has no valid local position yet (xy_valid, z_valid)",
            Origin = fix?.Origin is { } origin ? new SphereFrame(origin, EarthRadius.Px4) : null,
            Home = _home.Last is { Valid: true, Place.IsFinite: true } home ? home.Place.Position : null,
            Frame = fix?.Frame,
            Landed = _land.Fresh?.Landed,
            Battery = _battery.Fresh is { Connected: true, Remaining: >= 0 and <= 1 } charge ? charge.Remaining : null,
        };
    }

    private void ListenForHome(string topic, Px4Release release)
    {
        // Home is published only when it changes, so the one from before the node started is asked for too. It may not come:
        // PX4 publishes best effort, and Fast DDS 2.9 repeats only what was published reliably.
        var qos = Qos.SensorData with { TransientLocal = true };
        foreach (var suffix in new[] { "", "_v1", "_v2" })
        {
            if (suffix == "" && (release == Px4Release.V114 || release == Px4Release.V115 || release == Px4Release.V116))
            {
                _home.Listen<HomePosition116>(topic, m => new Home(new Ned(m.X, m.Y, m.Z), m.ValidLpos), qos);
            }
            else
            {
                _home.Listen<HomePosition>(topic + suffix, m => new Home(new Ned(m.X, m.Y, m.Z), m.ValidLpos), qos);
            }
        }
    }

    private Fix Locate(LocalMotion motion, float deltaHeading, byte headingResets, LocalReference reference)
    {
        // A delta stays in the message after its reset; only a counter that has changed makes it news.
        var (before, headingResetsBefore) = _previous ?? (motion, headingResets);
        _previous = (motion, headingResets);
        var across = motion.XyResetCounter != before.XyResetCounter;
        var jump = new Ned(
            across ? motion.DeltaX : 0,
            across ? motion.DeltaY : 0,
            motion.ZResetCounter != before.ZResetCounter ? motion.DeltaZ : 0,
            headingResets != headingResetsBefore ? deltaHeading : 0);
        _resets += jump.IsFinite ? jump.Change : default;

        var pose = new Ned(motion.X, motion.Y, motion.Z, motion.Heading);
        var estimate = new Estimate(pose.Pose, VehicleFactory.DefaultFrame, motion.Timestamp / 1e6, _context.Now.Ros, _resets);
        var global = reference is { XyGlobal: true, RefLat: >= -90 and <= 90, RefLon: >= -180 and <= 180 };
        if (_frame.Of != (reference, motion.XyResetCounter, motion.ZResetCounter))
        {
            _frame = (
                (reference, motion.XyResetCounter, motion.ZResetCounter),
                $"origin {reference.RefLat} {reference.RefLon} set {reference.RefTimestamp}, resets {motion.XyResetCounter} {motion.ZResetCounter}");
        }

        return new Fix(
            motion is { XyValid: true, ZValid: true } && pose.IsFinite ? estimate : null,
            global ? new GeoPoint(reference.RefLat, reference.RefLon) : null,
            _frame.Name);
    }

    private sealed record Fix(Estimate? Estimate, GeoPoint? Origin, string Frame);

    /// <param name="Valid">False for a home that PX4 has set from GPS alone, before it had a local position.</param>
    private sealed record Home(Ned Place, bool Valid);

    private sealed record Charge(bool Connected, float Remaining);
}

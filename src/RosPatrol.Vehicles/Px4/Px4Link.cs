using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Px4;

/// <summary>PX4 over uXRCE-DDS. Only its status is subscribed to until that has shown the release.</summary>
internal sealed class Px4Link : IAutopilotLink
{
    private readonly VehicleContext _context;
    private readonly string _prefix;
    private readonly TimeSpan _odometryTimeout;
    private readonly Px4StatusFeed _status;
    private (Px4Release Release, Px4Sensors Sensors, Px4Controls Controls)? _connection;
    private byte _systemId;

    public Px4Link(VehicleContext context)
    {
        _context = context;
        _prefix = context.Node.Parameters.AutopilotNamespace("fmu");
        _odometryTimeout = context.Node.Parameters.OdometryTimeout();
        _status = new Px4StatusFeed(context, $"{_prefix}/out/vehicle_status");
    }

    public bool TakesOffByCommand => false;

    public bool DrivesByVelocity => false;

    public Telemetry Read()
    {
        var status = _status.Latest;
        if (_connection is null && status.Release is { } found)
        {
            var names = Px4Release.All.Where(release => release with { Name = found.Name } == found).Select(release => release.Name);
            _context.Log.LogInformation("Found PX4 {Release}, system {System}.", string.Join(" or ", names), status.SystemId);
            _systemId = status.SystemId;
            _connection =
                (found, new Px4Sensors(_context, $"{_prefix}/out", found, _odometryTimeout), new Px4Controls(_context, _prefix, found));
        }

        if (_connection is not var (connected, sensors, _))
        {
            return new Telemetry { StateProblem = status.Problem, EstimateProblem = status.Problem };
        }

        if (status.Release is not null && (status.Release != connected || status.SystemId != _systemId))
        {
            status = new Px4Status("a second or a changed autopilot is publishing; give each a namespace, and restart the node");
        }

        var telemetry = sensors.Read();
        return telemetry with
        {
            State = status.State,
            StateProblem = status.Problem,
            Landed = telemetry.Landed ?? status.Landed,

            // PX4 moves its home each time that it arms.
            Frame = telemetry.Frame is { } frame && status.ArmedTime != 0 ? $"{frame}, armed {status.ArmedTime}" : null,
        };
    }

    public void KeepAlive(YawPose present) => _connection?.Controls.Beat();

    public void Steer(Setpoint setpoint)
    {
        _connection?.Controls.Beat();
        _connection?.Controls.Steer(setpoint);
    }

    public void Drive(Vector3 velocity) => throw new NotSupportedException("PX4's rovers follow the setpoint.");

    public void Request(AutopilotRequest request) => _connection?.Controls.Request(request, _systemId);

    public void TakeOff(double heightAboveHome) => throw new NotSupportedException("PX4 takes off by following the setpoint.");
}

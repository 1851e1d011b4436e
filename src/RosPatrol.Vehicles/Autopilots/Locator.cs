using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Relates the autopilot's local frame to the mission's, in which heights are above home.</summary>
internal sealed class Locator(VehicleContext context, string missionFrame, Ground ground) : IDisposable
{
    // The local origin is wherever the autopilot was powered up, which may be far below the ground here.
    private const string NoGround = "the autopilot has not said where home is, so no height can be trusted; land while the node runs";

    // A vehicle stands when it gets no further than this in this time.
    private const double StandingRange = 0.3;
    private static readonly TimeSpan StandingTime = TimeSpan.FromSeconds(2);

    private readonly FrameLink _frames = new(context, missionFrame);
    private Transform _toMission = Transform.Identity;
    private Estimate? _stoppedAt;
    private double _homeHeight;

    /// <summary>The last height above home that was known; null while home is unknown.</summary>
    public double? Height { get; private set; }

    /// <summary>The last distance from home over the ground that was known; null while home is unknown.</summary>
    public double? Range { get; private set; }

    public bool Standing { get; private set; }

    public VehicleReport Locate(Telemetry telemetry)
    {
        if (telemetry.Estimate is not { } estimate)
        {
            return new VehicleReport { PositionProblem = telemetry.EstimateProblem };
        }

        ground.Observe(telemetry, estimate);
        var (localHome, here) = (ground.Home, estimate.Pose.Position);
        (Height, Range) = (here.Z - localHome?.Z, localHome?.GroundDistanceTo(here));
        _stoppedAt = _stoppedAt?.Pose.Position.GroundDistanceTo(here) <= StandingRange ? _stoppedAt : estimate;
        Standing = estimate.Received - _stoppedAt.Received >= StandingTime;
        if (localHome is null && telemetry.State is not { Flies: false })
        {
            return new VehicleReport { PositionProblem = telemetry.StateProblem ?? (telemetry.State!.Armed ? NoGround : "home is being found") };
        }

        if (_frames.From(estimate.Frame) is not { } transform)
        {
            return new VehicleReport { PositionProblem = _frames.Problem };
        }

        _toMission = transform;
        var home = localHome is { } known ? transform.Apply(new YawPose(known, 0)).Position : (Position?)null;
        _homeHeight = home?.Z ?? 0;
        var (position, yaw) = transform.Apply(estimate.Pose).Raised(-_homeHeight);
        return new VehicleReport
        {
            Position = position,
            Yaw = yaw,
            Home = home is { } place ? place with { Z = 0 } : null,
            Origin = transform == Transform.Identity ? telemetry.Origin : null,
        };
    }

    public YawPose ToLocal(YawPose inMission) => _toMission.Inverse().Apply(inMission.Raised(_homeHeight));

    public void Dispose() => _frames.Dispose();
}

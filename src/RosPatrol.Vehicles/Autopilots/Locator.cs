using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Relates the autopilot's local frame to the mission's, in which heights are above home.</summary>
internal sealed class Locator(VehicleContext context, string missionFrame) : IDisposable
{
    // The local origin is wherever the autopilot was powered up, which may be far below the ground here.
    private const string NoGround = "the autopilot has not said where home is, so no height can be trusted; land while the node runs";

    private readonly FrameLink _frames = new(context, missionFrame);
    private Transform _toMission = Transform.Identity;
    private Position? _stood;
    private double _homeHeight;

    /// <summary>The last height above home that was known.</summary>
    public double Height { get; private set; }

    /// <summary>The last distance from home over the ground that was known; null while home is unknown.</summary>
    public double? Range { get; private set; }

    public VehicleReport Locate(Telemetry telemetry)
    {
        if (telemetry.Estimate is not { } estimate)
        {
            return new VehicleReport { PositionProblem = telemetry.EstimateProblem };
        }

        // Not every release publishes its home, but all put it where the vehicle was armed. It moves there one step
        // late, so that the end of a flight is still measured from where that began.
        var localHome = telemetry.Home ?? _stood;
        var stands = telemetry.State is { Armed: false } || (localHome is null && telemetry is { Landed: true, State.Flies: true });
        _stood = stands ? estimate.Pose.Position : _stood;
        localHome ??= _stood;
        Height = estimate.Pose.Position.Z - (localHome?.Z ?? 0);
        Range = localHome?.GroundDistanceTo(estimate.Pose.Position);
        if (localHome is null && telemetry.State is { Flies: true })
        {
            return new VehicleReport { PositionProblem = NoGround };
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

    /// <summary>The ground has not moved either, so it jumps with the estimate.</summary>
    public void Shift(YawPose jump) => _stood = _stood is { } stood ? (new YawPose(stood, 0) + jump).Position : null;

    public void Dispose() => _frames.Dispose();
}

using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>
/// Finds where an estimate has moved and the vehicle has not: the resets that are announced, and moves too fast to be real.
/// </summary>
/// <param name="tolerance">How much further than it could have travelled the vehicle may seem to move.</param>
internal sealed class JumpDetector(double tolerance)
{
    private const double LeastTopSpeed = 15;

    private Estimate? _last;

    /// <summary>The jump since the last call, if there was one.</summary>
    public YawPose? Check(Estimate estimate, double cruiseSpeed)
    {
        var before = _last ?? estimate;
        _last = estimate;

        // Messages come in bursts and stamps jump, so the longer of the two intervals is believed.
        var seconds = Math.Max(estimate.Stamp - before.Stamp, (estimate.Received - before.Received).TotalSeconds);
        var reach = tolerance + (Math.Max(LeastTopSpeed, 1.5 * cruiseSpeed) * seconds);
        var announced = estimate.Resets - before.Resets;
        var moved = estimate.Pose - before.Pose;
        if ((moved - announced).Position.DistanceTo(default) > reach)
        {
            return moved;
        }

        return announced == default ? null : announced;
    }
}

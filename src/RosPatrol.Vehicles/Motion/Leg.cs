using RosPatrol.Planning.Travel;

namespace RosPatrol.Vehicles.Motion;

/// <summary>An aircraft's way to a goal: straight up, across at the greater of the two heights, then straight down.</summary>
/// <param name="crossingHeight">It crosses no lower than this.</param>
internal sealed class Leg(YawPose start, double? crossingHeight = null)
{
    private const double ClimbTolerance = 0.5;
    private const double OverheadTolerance = 1;

    private bool _climbed;
    private bool _overhead;

    /// <summary>Where to head now. It goes by where the vehicle really is, so one that climbs slowly does not set off low.</summary>
    public YawPose Aim(Position vehicle, Position goal, double? goalYaw)
    {
        var crosses = start.Position.GroundDistanceTo(goal) > OverheadTolerance;
        var cruiseHeight = Math.Max(Math.Max(start.Position.Z, goal.Z), crosses ? crossingHeight ?? goal.Z : goal.Z);
        _climbed |= vehicle.Z >= cruiseHeight - ClimbTolerance;
        _overhead |= _climbed && vehicle.GroundDistanceTo(goal) <= OverheadTolerance;

        if (!_climbed)
        {
            return start with { Position = start.Position with { Z = cruiseHeight } };
        }

        var course = crosses ? start.BearingTo(goal) : start.Yaw;
        return _overhead ? new YawPose(goal, goalYaw ?? course) : new YawPose(goal with { Z = cruiseHeight }, course);
    }
}

using RosPatrol.Planning.Travel;

namespace RosPatrol.Vehicles.Motion;

/// <summary>An aircraft's way to a goal: straight up, across at the greater of the two heights, then straight down.</summary>
internal sealed class Leg(YawPose start)
{
    private const double ClimbTolerance = 0.5;
    private const double OverheadTolerance = 1;

    private bool _climbed;
    private bool _overhead;

    /// <summary>Where to head now. It goes by where the vehicle really is, so one that climbs slowly does not set off low.</summary>
    public YawPose Aim(Position vehicle, Position goal, double? goalYaw)
    {
        var cruiseHeight = Math.Max(start.Position.Z, goal.Z);
        _climbed |= vehicle.Z >= cruiseHeight - ClimbTolerance;
        _overhead |= _climbed && vehicle.GroundDistanceTo(goal) <= OverheadTolerance;

        if (!_climbed)
        {
            return start with { Position = start.Position with { Z = cruiseHeight } };
        }

        var course = start.Position.GroundDistanceTo(goal) > OverheadTolerance ? start.BearingTo(goal) : start.Yaw;
        return _overhead ? new YawPose(goal, goalYaw ?? course) : new YawPose(goal with { Z = cruiseHeight }, course);
    }
}

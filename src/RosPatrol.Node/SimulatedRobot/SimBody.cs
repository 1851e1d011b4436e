using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.SimulatedRobot;

/// <summary>A robot without inertia that goes straight to its goal, and whose battery charges at home.</summary>
internal sealed class SimBody(Mission? mission)
{
    private const double UsualSpeed = 1;
    private const double DockRadiusM = 1;
    private const double ChargesFasterBy = 4;

    private readonly Position _home = HomeOf(mission);
    private volatile PoseStamped? _goal;

    public Position Position { get; private set; } = HomeOf(mission);

    public double Yaw { get; private set; }

    public double Speed { get; private set; }

    /// <summary>It stays full in a mission that states no endurance.</summary>
    public double Charge { get; private set; } = 1;

    /// <summary>On any thread.</summary>
    public void GoTo(PoseStamped goal) => _goal = goal;

    public void Move(double seconds)
    {
        if (mission?.EnduranceS is { } enduranceS)
        {
            Charge = Math.Clamp(Charge + (seconds / enduranceS * (Position.DistanceTo(_home) <= DockRadiusM ? ChargesFasterBy : -1)), 0, 1);
        }

        if (_goal?.Pose is not var ((x, y, z), heading) || !double.IsFinite(x + y + z))
        {
            return;
        }

        var (from, speed) = (Position, mission?.Travel.Speed ?? UsualSpeed);
        var part = speed * seconds / from.DistanceTo(new(x, y, z));
        var along = new Position(double.Lerp(from.X, x, part), double.Lerp(from.Y, y, part), double.Lerp(from.Z, z, part));
        (Position, Yaw, Speed) = part < 1
            ? (along, Math.Atan2(y - from.Y, x - from.X), speed)
            : (new Position(x, y, z), heading.Yaw, 0);
    }

    private static Position HomeOf(Mission? mission) => mission is null ? default : MissionFrame.ForPlanning(mission).PositionOf(mission.Home) ?? default;
}

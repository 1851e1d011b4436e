using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Simulation;

namespace RosPatrol.Node.SimulatedRobot;

/// <summary>A robot without inertia that goes straight to its goal, and whose battery charges at home.</summary>
internal sealed class SimBody(Mission? mission)
{
    private const double UsualSpeed = 1;
    private const double DockRadiusM = 1;
    private const double RestingSpeed = 0.05;

    // In a mission that states an endurance and no recharge.
    private const double ChargesFasterBy = 4;

    private readonly Position _home = HomeOf(mission);
    private readonly SimulatedBattery? _battery = mission is null ? null : SimulatedBattery.Of(mission);
    private volatile PoseStamped? _goal;
    private volatile bool _isAtWork;

    public Position Position { get; private set; } = HomeOf(mission);

    public double Yaw { get; private set; }

    public double Speed { get; private set; }

    /// <summary>It stays full in a mission that states no endurance.</summary>
    public double Charge { get; private set; } = 1;

    /// <summary>On any thread.</summary>
    public void GoTo(PoseStamped goal) => _goal = goal;

    /// <summary>On any thread.</summary>
    public void Hear(Activity activity) => _isAtWork = activity is Activity.Travelling or Activity.Holding;

    /// <summary>Another simulator has moved it here.</summary>
    public void Ride(Position position, double speed, double seconds)
    {
        (Position, Speed) = (position, speed > RestingSpeed ? speed : 0);
        UseBattery(seconds);
    }

    public void Move(double seconds)
    {
        UseBattery(seconds);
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

    /// <summary>Sorties without a home are planned from the first station.</summary>
    private static Position HomeOf(Mission? mission) => mission is null ? default : MissionFrame.ForPlanning(mission).PositionOf(
        mission.Home ?? (mission.Recharge is null ? null : mission.Stations.FirstOrDefault(station => station.Enabled)?.Place)) ?? default;

    private void UseBattery(double seconds)
    {
        var isAtHome = Position.DistanceTo(_home) <= DockRadiusM;
        if (_battery is not null)
        {
            // Home may be a station too, and a robot that is at work there is not on its charger.
            _battery.Pass(seconds, Speed > 0 ? BatteryUse.Moving : isAtHome && !_isAtWork ? BatteryUse.Resting : BatteryUse.Holding);
            Charge = _battery.Charge;
        }
        else if (mission?.EnduranceS is { } enduranceS)
        {
            Charge = Math.Clamp(Charge + (seconds / enduranceS * (isAtHome ? ChargesFasterBy : -1)), 0, 1);
        }
    }
}

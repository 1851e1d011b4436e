using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Sorties;

/// <summary>
/// A ground robot that reports its position and its charge every few seconds, as a real one does, and shares no code with the plan.
/// Its battery is the mission's, whether or not the patrol is told how it is recharged.
/// </summary>
internal sealed class SteppedRobot : IVehicle, IPatrolObserver
{
    private const double StepS = 2;

    private readonly Mission _truth;
    private readonly Position _home;
    private Position _position;
    private Goal? _goal;
    private double _restedS;
    private double _now;

    /// <param name="told">What the patrol is given, where that is not the truth.</param>
    public SteppedRobot(Mission truth, Mission? told = null, PatrolOptions? options = null)
    {
        _truth = truth;
        _position = _home = MissionFrame.ForPlanning(truth).PositionOf(truth.Home)!.Value;
        Patrol = new Patrol(new Planner(told ?? truth), this, this, options ?? new());
        Patrol.Describe(new VehicleFacts(Flies: false));
    }

    public Patrol Patrol { get; }

    public double Charge { get; set; } = 0.9;

    public double LowestCharge { get; private set; } = 1;

    /// <summary>How often it was sent home on its way to a station.</summary>
    public int LegsBrokenOff { get; private set; }

    public int Sorties { get; private set; }

    public double WatchedS { get; private set; }

    /// <summary>Three to eight stations within a kilometre, a home among them or up to 1.5 km off, and a battery that is charged or swapped.</summary>
    public static Mission RandomSite(Random random, double homeOffM, bool swaps) => new()
    {
        Stations = [.. Enumerable.Range(0, random.Next(3, 9)).Select(index => new Station($"s{index}")
        {
            Place = new LocalPlace(1000 * random.NextDouble(), 1000 * random.NextDouble()),
            Rate = 4 * Math.Exp(3 * random.NextDouble()) / 3600,
        })],
        Home = new LocalPlace(500 - homeOffM, 500),
        Travel = new StraightTravel { Speed = 8 },
        Order = StationOrder.Shortest,
        Policy = new CyclicSettings(),
        Learning = false,
        EnduranceS = 1500,
        Recharge = swaps ? new(180, IsSwap: true) : new(2400),
    };

    public SteppedRobot Run(double seconds)
    {
        for (var until = _now + seconds; _now < until;)
        {
            var isThere = _goal?.Position == _position;
            Patrol.Observe(_now, new() { Ready = true, Located = true, Position = _position, AtGoal = isThere ? _goal!.Value.Id : 0, Battery = Charge });
            Step();
        }

        return this;
    }

    void IVehicle.GoTo(in Goal goal) => _goal = goal;

    void IVehicle.Stop() => _goal = null;

    void IVehicle.Engage()
    {
    }

    void IVehicle.ReturnHome(Goal? home)
    {
        LegsBrokenOff += _goal is { Station: not null } goal && goal.Position != _position ? 1 : 0;
        (_goal, Sorties) = (home, Sorties + 1);
    }

    /// <summary>A step ends early on arrival, and where the patrol asks to be woken.</summary>
    private void Step()
    {
        var (target, speed, recharge) = (_goal?.Position ?? _position, _truth.Travel.Speed!.Value, _truth.Recharge!);
        var wayS = _position.DistanceTo(target) / speed;
        var stepS = Math.Min(wayS > 0 ? Math.Min(wayS, StepS) : StepS, Math.Max(1e-6, Patrol.NextWake - _now));
        if (wayS == 0 && _position == _home && _goal?.Station is null)
        {
            _restedS += stepS;
            Charge = recharge.IsSwap ? (_restedS >= recharge.TimeS ? 1 : Charge) : Math.Min(1, Charge + (stepS / recharge.TimeS));
        }
        else
        {
            var part = stepS / wayS;
            _position = part >= 1 ? target : new Position(double.Lerp(_position.X, target.X, part), double.Lerp(_position.Y, target.Y, part));
            (_restedS, Charge) = (0, Charge - (stepS / _truth.EnduranceS!.Value));
        }

        (_now, LowestCharge) = (_now + stepS, Math.Min(LowestCharge, Charge));
        WatchedS += Patrol.Activity == Activity.Holding ? stepS : 0;
    }
}

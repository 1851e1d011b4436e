using RosPatrol.Executive;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Simulation;

/// <summary>Takes exactly the plan's travel times, and never fails. It starts at home if it has a battery, and otherwise at the first station.</summary>
internal sealed class IdealVehicle(Planner planner) : IVehicle
{
    private readonly SimulatedBattery? _battery = SimulatedBattery.Of(planner.Mission);
    private double _now;
    private long _goal;
    private bool _isThere;

    // Where it is or is going; null for home, and before the start.
    private PatrolStation? _station;
    private bool _isHomeward;
    private double _arrivalAt = double.PositiveInfinity;

    public bool HasBattery => _battery is not null;

    public VehicleState State => new() { Ready = true, Located = true, AtGoal = _isThere ? _goal : 0, Battery = _battery?.Charge };

    private BatteryUse Use => double.IsFinite(_arrivalAt) ? BatteryUse.Moving : _station is null ? BatteryUse.Resting : BatteryUse.Holding;

    public void Engage()
    {
    }

    public void GoTo(in Goal goal)
    {
        var target = planner.Find(goal.Station ?? "") ?? throw new InvalidOperationException("The goal is no station.");
        var legS = _station is { } from ? planner.Route.LegS(from.Id, target.Id)
            : _isHomeward || HasBattery ? planner.HomeTripOf(target).OutS
            : planner.Route.LegS(planner.Route.Stations[0], target.Id);

        // A trip home that is under way is finished first.
        var startAt = _isHomeward && double.IsFinite(_arrivalAt) ? _arrivalAt : _now;
        (_station, _goal, _isThere, _isHomeward, _arrivalAt) = (target, goal.Id, false, false, startAt + legS);
    }

    public void Stop() => _arrivalAt = double.PositiveInfinity;

    public void ReturnHome(Goal? home)
    {
        _arrivalAt = _station is { } from ? _now + planner.HomeTripOf(from).BackS : _arrivalAt;
        (_station, _goal, _isThere, _isHomeward) = (null, home?.Id ?? 0, double.IsInfinity(_arrivalAt), true);
    }

    /// <summary>When it next has something to tell the patrol: that it has arrived, or that its charge is one that the patrol acts on.</summary>
    public double NextNewsAt(Patrol patrol) => (Use, patrol.Activity) switch
    {
        (BatteryUse.Holding, Activity.Holding) when _battery is not null => JustAfter(_battery.HoldsForS(patrol.TurnCharge)),
        (BatteryUse.Resting, Activity.LowBattery) when _battery is not null => JustAfter(_battery.RestsForS(patrol.ResumeCharge)),
        _ => _arrivalAt,
    };

    /// <summary>Lets time pass, at most until its next news. True when it has just arrived.</summary>
    public bool MoveTo(double now)
    {
        _battery?.Pass(now - _now, Use);
        _now = now;
        if (now < _arrivalAt)
        {
            return false;
        }

        (_arrivalAt, _isThere) = (double.PositiveInfinity, true);
        return true;
    }

    // So that rounding cannot leave the charge a hair short of the level.
    private double JustAfter(double seconds) => Math.BitIncrement(_now + seconds + 1e-6);
}

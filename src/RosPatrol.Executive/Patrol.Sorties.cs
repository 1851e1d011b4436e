using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Sorties;

namespace RosPatrol.Executive;

// Planned sorties. One ends by closing the low battery's latch early, so every rule for a low battery holds for it too.
public sealed partial class Patrol
{
    // A charge that is first seen further below the planned one than this has dropped.
    private const double GaugeStep = 0.05;

    private bool _legIsCleared;

    /// <summary>Whether the battery has sent the robot home where the plan said, and not by surprise.</summary>
    public bool IsPlannedReturn { get; private set; }

    /// <summary>The charge at which the plan breaks off the hold under way; NaN when there is none, or sorties are not planned.</summary>
    public double TurnCharge => _visits.IsWatching && PlannedBattery is { } battery ? battery.TurnsAt(Planner.HomeTripOf(Visit!.Station)) : double.NaN;

    private Battery? PlannedBattery => Mission.Recharge is null ? null : Planner.Trips.Battery!.Draining(_battery.DrainPerS);

    /// <summary>Ends the sortie where the hold has used up what the plan gives it. The threshold may have seen that first.</summary>
    private void WatchSortie()
    {
        Planner.SetBase(new HomeBase(Options, _site.Facts, _start, _flight is not null, _returns.Factor));
        IsPlannedReturn &= _battery.IsLow;
        if (_vehicle.Battery is { } charge && charge <= TurnCharge)
        {
            _battery.Latch(charge);
            IsPlannedReturn = charge > TurnCharge - GaugeStep;
        }
    }

    /// <summary>Judges the way to the visit's station once, before the vehicle is told anything. False when that has changed what is to be done.</summary>
    private bool ClearLeg()
    {
        if (_legIsCleared || PlannedBattery is not { } battery)
        {
            return true;
        }

        if (Visit is null)
        {
            StartFirstVisit();
        }

        var station = Visit!.Station;
        if (_sorties.Objection(Visit) is { } reason)
        {
            SetAside(station, reason, 0);
            return false;
        }

        var from = _leg.From is { } left && Planner.IsInRound(left) ? left : null;
        var legS = from is null ? WayToS(station) : Planner.Route.LegS(from.Id, station.Id);

        // With a full battery there is nothing to go home for, wherever the robot is.
        if (_vehicle.Battery is { } charge && (from is null
            ? charge < battery.Charged && !battery.IsOfUse(charge, legS, Planner.HomeTripOf(station))
            : _sorties.EndsAt(from, _visits.Index, battery, charge)))
        {
            _battery.Latch(charge);
            IsPlannedReturn = true;
            return false;
        }

        if (Now + legS >= _hours.NextChange)
        {
            _hours.CloseEarly();
            return false;
        }

        return _legIsCleared = true;
    }

    private double WayToS(PatrolStation station) =>
        (!IsHomeward && _vehicle.Position is { } here && Frame.PositionOf(station.Station) is { } there ? DirectS(here, there) : null)
        ?? Planner.HomeTripOf(station).OutS;
}

using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Visits;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive;

// Go to the station, hold while really there, move on; and what to do when a station cannot be reached.
public sealed partial class Patrol
{
    private bool _goalInDoubt;

    private Activity? Work()
    {
        _driver.Engage();
        if (Visit is null)
        {
            StartFirstVisit();
        }

        var activity = Pursue();
        if (activity == Activity.Holding && Now + _visits.DueInS <= Now)
        {
            MoveOn(VisitOutcome.Completed);
            return ClearLeg() ? Pursue() : null;
        }

        return activity;
    }

    /// <summary>Carries on with the visit under way. Null when its station had to be set aside.</summary>
    private Activity? Pursue()
    {
        if (!Steer())
        {
            return null;
        }

        if (IsAtGoal && _vehicle.SensorIsOff)
        {
            _leg.AwaitSensor(Options.LegMarginS);
        }

        if (!IsAtGoal || _vehicle.SensorIsOff)
        {
            return Now + _leg.LeftS > Now || TryAgain() ? Activity.Travelling : null;
        }

        if (!_visits.IsWatching)
        {
            Arrive();
        }

        return Activity.Holding;
    }

    private void StartFirstVisit()
    {
        _visits.StartAt(FirstStation(), 0);
        _leg.NewStation(null);
    }

    private PatrolStation FirstStation()
    {
        var round = Planner.Route.Stations.Select(Planner.StationOf);
        return Mission.Order == StationOrder.Shortest && _vehicle.Position is { } here
            ? round.MinBy(station => Frame.PositionOf(station.Station)?.DistanceTo(here) ?? 0)!
            : round.First();
    }

    /// <summary>Sees to it that the vehicle's goal is the visit's station. False when that station had to be set aside.</summary>
    private bool Steer()
    {
        if (_driver.Goal?.Station is not null && !_goalInDoubt)
        {
            return true;
        }

        _goalInDoubt = false;
        var station = Visit!.Station;
        var (position, yaw) = (Frame.PositionOf(station.Station), Frame.YawOf(station.Station));
        if (_driver.Leads(station.Station, position, yaw, Mission.Travel))
        {
            return true;
        }

        _visits.EndWatch(Now);
        if (!_site.Allows(_vehicle.Position, position))
        {
            SetAside(station, "the straight way there leaves the geofence", 0);
            return false;
        }

        _leg.NewTry((Options.LegTimeFactor * ExpectedLegS(station, position)) + Options.LegMarginS);
        _driver.GoTo(station.Station, position, yaw, Mission.Travel);
        return true;
    }

    private double ExpectedLegS(PatrolStation station, Position? position)
    {
        var route = Planner.Route;
        var directS = _vehicle.Position is { } here && position is { } there ? DirectS(here, there) ?? 0 : 0;

        // From anywhere but a station, the way may be as long as a whole round unless it is known to be straight.
        var plannedS = _leg.From is { } from && Planner.IsInRound(from) ? route.LegS(from.Id, station.Id)
            : Mission.Travel is StraightTravel && directS > 0 ? Math.Max(Mission.Travel.StopCostS, route.TravelS / route.Stations.Count)
            : route.TravelS;
        return Math.Max(plannedS, directS);
    }

    private double? DirectS(Position from, Position to) => Mission.Travel is StraightTravel { CrossingHeight: not null } && Mission.Flight() is { } flight
        ? flight.LegS(from.GroundDistanceTo(to), from.Z, to.Z)
        : (from.DistanceTo(to) / Mission.Travel.Speed) + (Math.Abs(from.Z - to.Z) / (Mission.Travel as StraightTravel)?.ClimbSpeed ?? 0);

    private void Arrive()
    {
        if (_leg.From is { } from && from != Visit!.Station)
        {
            Planner.LearnLeg(from, Visit.Station, _leg.SpentS);
            _observer.LegTravelled(Now, from, Visit.Station, _leg.SpentS);
        }

        _leg.Arrived(Options.LegMarginS);
        _visits.BeginWatch(Now);
    }

    private void MoveOn(VisitOutcome outcome)
    {
        _leg.NewStation(_visits.IsWatching ? Visit!.Station : null);
        _visits.MoveOn(Now, outcome);
        (_goalInDoubt, _legIsCleared) = (true, false);
    }

    /// <summary>False when the tries have run out and the station is set aside.</summary>
    private bool TryAgain()
    {
        var (station, lostS, reason) = (Visit!.Station, _leg.SpentS, _leg.Fail());
        _driver.Forget();
        if (_leg.Failures > Options.LegRetries)
        {
            SetAside(station, reason, lostS);
            return false;
        }

        _observer.LegFailed(Now, station, reason, lostS);
        return Steer();
    }

    private void SetAside(PatrolStation station, string reason, double lostS)
    {
        Regroup(() => _setAside.Add(station, reason, Now, Options.SetAsideS));
        _observer.LegFailed(Now, station, reason, lostS);
    }

    private void Regroup(Action change) => Replan(() =>
    {
        change();
        Planner.Regroup();
    });

    private void Replan(Action change)
    {
        var before = Visit?.Station;
        _visits.Replan(Now, change);
        _goalInDoubt = true;
        if (Visit?.Station != before)
        {
            _legIsCleared = false;
            _leg.NewStation(null);
        }
    }
}

using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Routing;
using RosPatrol.Executive.Sorties;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Plans;

// What to expect of the round, and how it is cut into sorties.
public sealed partial class Planner
{
    private (PatrolPlan Plan, SortieRule Rule)? _planned;
    private HomeBase? _base;
    private HomeTrips? _trips;
    private bool _tripsAreCurrent;

    /// <summary>The whole round. The patrol itself needs only one visit at a time, so this is worked out when it is asked for.</summary>
    public PatrolPlan Plan => Planned.Plan;

    internal HomeTrips Trips => _tripsAreCurrent ? _trips! : Keep(TripsFor(Mission, _router.Layout));

    internal SortieRule SortieRule => Planned.Rule;

    // The dry run itself is not kept: what outlives an edit is what makes the collector's pauses long.
    private (PatrolPlan Plan, SortieRule Rule) Planned => _planned ??= Describe(_policy, HasBreaks(Mission) ? Trips : null);

    /// <summary>The sorties one after another without end, as they would go from the first visit on; none without a battery or hours.</summary>
    public IEnumerable<Sortie> Sorties()
    {
        var forecast = _policy.Forecast();
        return new CalendarPlan(forecast, VisitsOf(_policy, forecast), Trips).Sorties();
    }

    /// <summary>For a station in the round.</summary>
    public HomeTrip HomeTripOf(PatrolStation station) => Trips[station.Id];

    /// <summary>What the same stations, rates and order would yield under this mission's policy, battery and hours.</summary>
    public PatrolPlan PlanIf(Mission variant)
    {
        var policy = _policy;
        if (variant.Policy != Mission.Policy)
        {
            policy = variant.Policy.Create();
            foreach (var station in Stations.Where(IsInRound))
            {
                policy.Set(station.Id, station.Planned!.Value);
            }

            policy.Follow(Route);
        }

        return Describe(policy, HasBreaks(variant) ? TripsFor(variant, _router.Layout) : null).Plan;
    }

    /// <summary>Why the patrol would never get past a station; null when it would. Only a mission with no recharge is accepted with such a one.</summary>
    public MissionException? RangeFault() => HasBreaks(Mission) ? Trips.OutOfRange.Select(Trips.Refusal).FirstOrDefault() : null;

    internal void SetBase(HomeBase homeBase)
    {
        if (homeBase != _base)
        {
            _base = homeBase;
            _tripsAreCurrent = false;
            if (HasBreaks(Mission))
            {
                Revise();
            }
        }
    }

    /// <summary>A visit of the round as the battery sees it. The index may run past the round's end.</summary>
    internal SortieStop StopAt(int index)
    {
        var (before, visit) = (VisitAt((index + VisitCount - 1) % VisitCount), VisitAt(index % VisitCount));
        return SortieStop.Of(Route.LegS(before.Station, visit.Station), visit.Rule, StationOf(visit.Station).Planned!.Value.Rate, Trips[visit.Station]);
    }

    internal static bool HasBreaks(Mission mission) => mission.Recharge is not null || mission.Hours is not null;

    private HomeTrips TripsFor(Mission mission, Layout layout, HomeTrips? surveyed = null) => new(
        mission,
        layout,
        _base is { } known ? known with { Options = known.Options.RaisedBy(mission) } : new HomeBase(mission.AssumedOptions()),
        surveyed ?? _trips);

    private HomeTrips Keep(HomeTrips trips)
    {
        (_trips, _tripsAreCurrent) = (trips, true);
        return trips;
    }

    /// <summary>A station that the real home has put out of range already is set aside, and must not stand in the way of other edits.</summary>
    /// <returns>The trips that were judged, if any were.</returns>
    private HomeTrips? CheckRange(Mission mission, Layout layout, HomeTrips? surveyed)
    {
        if (mission.Recharge is null)
        {
            return null;
        }

        var trips = TripsFor(mission, layout, surveyed);
        foreach (var id in trips.OutOfRange)
        {
            var isKnown = _base is not null && Trips.Has(id) && !Trips.IsInRange(id) && Trips[id] == trips[id];
            if (!isKnown)
            {
                throw trips.Refusal(id);
            }
        }

        return trips;
    }

    /// <param name="trips">Null when nothing breaks the patrol off.</param>
    private (PatrolPlan Plan, SortieRule Rule) Describe(IPolicy policy, HomeTrips? trips)
    {
        var forecast = policy.Forecast();
        var visits = VisitsOf(policy, forecast);
        var calendar = trips is null ? null : new CalendarPlan(forecast, visits, trips);

        // The forecast is in the order of the route, and the plan's stations are as listed.
        var byId = new PlannedStation?[Stations.Count == 0 ? 0 : Stations.Max(station => station.Id) + 1];
        for (var place = 0; place < forecast.Stations.Count; place++)
        {
            var its = calendar?.StationAt(place) ?? forecast.Stations[place];
            var station = StationOf(its.Station);
            byId[its.Station] = new PlannedStation(station, station.Planned!.Value, its.ExpectedDelayS, its.Share, its.SeenPerS, its.Pinned)
            {
                ExpectedAgeS = its.ExpectedAgeS,
                OutOfReach = its.OutOfReach,
            };
        }

        PlannedStation[] stations = [.. Stations.Where(IsInRound).Select(station => byId[station.Id]!)];
        var plan = new PatrolPlan(forecast.PeriodS, forecast.TravelS, _router.TravelLowerBoundS, visits, stations) { Timetable = calendar?.Timetable };
        return (plan, calendar?.Rule ?? SortieRule.ToTheEnd);
    }

    private PlannedVisit[] VisitsOf(IPolicy policy, Forecast forecast)
    {
        var visits = new PlannedVisit[policy.VisitCount];
        for (var index = 0; index < visits.Length; index++)
        {
            var visit = policy.VisitAt(index);
            var legS = visits.Length == 1 ? 0 : Route.LegS(visit.Station, policy.VisitAt((index + 1) % visits.Length).Station);
            var others = visit.AlsoWatched.IsEmpty ? [] : Array.ConvertAll(visit.AlsoWatched.ToArray(), StationOf);
            visits[index] = new(StationOf(visit.Station), others, visit.Rule, forecast.MeanHoldsS[index], legS);
        }

        return visits;
    }
}

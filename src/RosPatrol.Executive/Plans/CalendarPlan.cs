using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Sorties;

namespace RosPatrol.Executive.Plans;

/// <summary>Puts a plan's predictions on the calendar's clock, with the breaks for its battery and its hours in them.</summary>
internal sealed class CalendarPlan
{
    private readonly PatrolPlan _unbroken;
    private readonly Battery? _battery;
    private readonly Week? _week;
    private readonly DryVisit[] _visits;
    private readonly CalendarForecast? _forecast;

    public CalendarPlan(PatrolPlan unbroken, HomeTrips trips)
    {
        (_unbroken, _battery, _week) = (unbroken, trips.Battery, trips.Week);
        var all = VisitsOf(unbroken, trips);

        // The patrol sets aside what is out of range when it comes to it.
        _visits = trips.OutOfRange.Count > 0 ? Array.FindAll(all, visit => trips.IsInRange(unbroken.Visits[visit.Index].Station.Id)) : all;
        _forecast = _visits.Length == 0 || (_battery is null && _week is null) ? null : CalendarForecast.Of(_visits, _battery, _week, Yields(all));
        Plan = _forecast is not { } forecast ? unbroken : unbroken with
        {
            Timetable = forecast.Timetable,
            Stations = [.. unbroken.Stations.Select((station, place) => station with
            {
                ExpectedDelayS = forecast.DelaysS[place],
                ExpectedAgeS = forecast.Age.Of(station.ExpectedAgeS, station.SeenPerS),
                SeenPerS = station.SeenPerS / forecast.Timetable.Stretch,
            })],
        };
    }

    public PatrolPlan Plan { get; }

    public SortieRule Rule => _forecast?.Rule ?? SortieRule.ToTheEnd;

    public IEnumerable<Sortie> Sorties()
    {
        var run = _forecast is null ? null : new DryRun(new DryRound(_visits), _battery, _week, Rule);
        while (run is not null)
        {
            yield return run.NextSortie();
        }
    }

    private static DryVisit[] VisitsOf(PatrolPlan plan, HomeTrips trips)
    {
        var byId = new (int Place, double Rate)[plan.Stations.Count == 0 ? 0 : plan.Stations.Max(station => station.Station.Id) + 1];
        for (var place = 0; place < plan.Stations.Count; place++)
        {
            byId[plan.Stations[place].Station.Id] = (place, plan.Stations[place].Demand.Rate);
        }

        var visits = new DryVisit[plan.Visits.Count];
        for (var index = 0; index < visits.Length; index++)
        {
            var (visit, before) = (plan.Visits[index], plan.Visits[(index + visits.Length - 1) % visits.Length]);
            var own = byId[visit.Station.Id];
            var stop = SortieStop.Of(before.LegS, visit.Rule, own.Rate, trips[visit.Station.Id]);
            visits[index] = new(
                index, stop, visit.Rule, visit.HoldS, visit.AlsoWatched.Count == 0 ? [own] : [own, .. visit.AlsoWatched.Select(other => byId[other.Id])]);
        }

        return visits;
    }

    private StationYield[] Yields(DryVisit[] visits)
    {
        var seen = new (double Sightings, double WatchedS)[_unbroken.Stations.Count];
        foreach (var visit in visits)
        {
            foreach (var (place, rate) in visit.Watched)
            {
                var events = rate * visit.Rule.HoldS;
                seen[place] = (seen[place].Sightings + (events < 1e-6 ? events : 1 - Math.Exp(-events)), seen[place].WatchedS + visit.MeanS);
            }
        }

        // A round divides into a station's spans and its delays. For a robot that stays, every gap is a delay.
        return [.. _unbroken.Stations.Zip(seen, (station, its) => new StationYield(
            station.ExpectedDelayS,
            station.Demand.Weight,
            its.Sightings,
            double.IsFinite(_unbroken.PeriodS) ? Math.Clamp(_unbroken.PeriodS - (station.ExpectedDelayS * its.Sightings), 0, its.WatchedS) : 0,
            its.WatchedS))];
    }
}

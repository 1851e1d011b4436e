using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Sorties;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Plans;

/// <summary>Puts a policy's forecast on the calendar's clock, with the breaks for the battery and the hours in it.</summary>
internal sealed class CalendarPlan
{
    private readonly Forecast _unbroken;
    private readonly Battery? _battery;
    private readonly Week? _week;
    private readonly DryVisit[] _visits;
    private readonly CalendarForecast? _forecast;

    public CalendarPlan(Forecast unbroken, PlannedVisit[] round, HomeTrips trips)
    {
        (_unbroken, _battery, _week) = (unbroken, trips.Battery, trips.Week);
        var all = VisitsOf(round, trips);

        // The patrol sets aside what is out of range when it comes to it.
        _visits = trips.OutOfRange.Count > 0 ? Array.FindAll(all, visit => trips.IsInRange(round[visit.Index].Station.Id)) : all;
        _forecast = _visits.Length == 0 || (_battery is null && _week is null) ? null : CalendarForecast.Of(_visits, _battery, _week, Yields(all));
    }

    public Timetable? Timetable => _forecast?.Timetable;

    public SortieRule Rule => _forecast?.Rule ?? SortieRule.ToTheEnd;

    /// <param name="place">Among the stations of the policy's forecast.</param>
    public StationForecast StationAt(int place)
    {
        var station = _unbroken.Stations[place];
        return _forecast is not { } forecast ? station : station with
        {
            ExpectedDelayS = forecast.DelaysS[place],
            ExpectedAgeS = forecast.Age.Of(station.ExpectedAgeS, station.SeenPerS),
            SeenPerS = station.SeenPerS / forecast.Timetable.Stretch,
        };
    }

    public IEnumerable<Sortie> Sorties()
    {
        var run = _forecast is null ? null : new DryRun(new DryRound(_visits), _battery, _week, Rule);
        while (run is not null)
        {
            yield return run.NextSortie();
        }
    }

    private DryVisit[] VisitsOf(PlannedVisit[] round, HomeTrips trips)
    {
        var placeOfId = new int[_unbroken.Stations.Count == 0 ? 0 : _unbroken.Stations.Max(station => station.Station) + 1];
        foreach (var (place, station) in _unbroken.Stations.Index())
        {
            placeOfId[station.Station] = place;
        }

        var visits = new DryVisit[round.Length];
        for (var index = 0; index < visits.Length; index++)
        {
            var (visit, before) = (round[index], round[(index + visits.Length - 1) % visits.Length]);
            var own = Watch(visit.Station);
            var stop = SortieStop.Of(before.LegS, visit.Rule, own.Rate, trips[visit.Station.Id]);
            visits[index] = new(index, stop, visit.Rule, visit.HoldS, visit.AlsoWatched.Count == 0 ? [own] : [own, .. visit.AlsoWatched.Select(Watch)]);
        }

        return visits;

        (int Place, double Rate) Watch(PatrolStation station) => (placeOfId[station.Id], station.Planned!.Value.Rate);
    }

    private StationYield[] Yields(DryVisit[] visits)
    {
        var yields = new StationYield[_unbroken.Stations.Count];
        foreach (var visit in visits)
        {
            foreach (var (place, rate) in visit.Watched)
            {
                var (seen, chance) = (yields[place], Poisson.ChanceOfAny(rate * visit.Rule.HoldS));
                yields[place] = seen with { Sightings = seen.Sightings + chance, WatchedS = seen.WatchedS + visit.MeanS };
            }
        }

        foreach (var (place, station) in _unbroken.Stations.Index())
        {
            // A round divides into a station's spans and its delays. For a robot that stays, every gap is a delay.
            var seen = yields[place];
            var spansS = double.IsFinite(_unbroken.PeriodS) ? Math.Clamp(_unbroken.PeriodS - (station.ExpectedDelayS * seen.Sightings), 0, seen.WatchedS) : 0;
            yields[place] = seen with { DelayS = station.ExpectedDelayS, Weight = station.Weight, SpansS = spansS };
        }

        return yields;
    }
}

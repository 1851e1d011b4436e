using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Storage;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>What a patrol has seen and learned, and where its time went.</summary>
internal sealed class LogReport
{
    private readonly LogDatabase _log;
    private readonly MissionFile _file;
    private readonly Planner _planner;
    private readonly LogClock _clock;
    private readonly TimeZoneInfo _zone;
    private readonly StationRecord[] _stations;

    public LogReport(LogDatabase log)
    {
        _log = log;
        (_file, _planner) = LoggedMission.Read(log);
        _clock = new LogClock(log);
        _zone = _file.Mission.Hours?.Zone ?? TimeZoneInfo.Local;

        // The mission's stations as listed, then those that have since been removed.
        var watched = StationRecord.Read(log, _clock);
        _stations = [.. _planner.Stations.Select(station => station.Name).Union(watched.Keys).Select(name => watched.GetValueOrDefault(name) ?? new(name))];
    }

    public string ToHtml()
    {
        var (time, charts, summaries) = (new TimeSpent(_log, _clock), new LogCharts(_log, _clock, _zone, _stations), Summaries());
        var notItsOwn = new LogHistory(_log).Fleet() is null ? "Disabled" : "Not this robot's now";
        var table = ReportPage.TableCard(
            "Stations",
            SummaryTable.Of(summaries, station =>
                _planner.Find(station.Name) switch { null => "Removed", { Station.Enabled: false } => notItsOwn, _ => SummaryTable.Doubt(station) }),
            "Age is the mean time since a station's last event was seen. Delay is the time between seeing events there on separate visits. "
                + "Bars are measured; ticks mark the plan.");
        return ReportPage.Of(
            $"Patrol log: {Path.GetFileName(_log.Path)}",
            Period(),
            Tiles(new PatrolSummary(_file.Mission.Policy.Name, 1, _clock.RunningS, 0, summaries), time),
            Warnings(),
            [Map(), table, charts.Sightings(), charts.Rates(), LogCharts.Delays(summaries), time.Card(), time.FailuresCard()]);
    }

    private string Period()
    {
        var runs = $"{Readable.Count(_stations.Length, "station")}, {Readable.Count(_clock.Runs, "run")}";
        return _clock.IsCalendar
            ? $"{CalendarTicks.Local(_clock.From, _zone):d MMM yyyy, HH:mm} to {CalendarTicks.Local(_clock.To, _zone):d MMM yyyy, HH:mm} "
                + $"({CalendarTicks.NameOf(_zone)}). {runs}."
            : $"{runs}. The clock was simulated, unset or set back, so times count from the start, run after run.";
    }

    private IEnumerable<Markup> Tiles(PatrolSummary summary, TimeSpent time)
    {
        var uncounted = _log.Number($"SELECT count(*) FROM events WHERE NOT ({StationRecord.Counted})");
        var (lostS, worst) = (time.Lost.Sum(lost => lost.Seconds), time.Lost.MaxBy(lost => lost.Seconds));
        yield return Widgets.Tile(
            "Events seen",
            $"{_stations.Sum(station => station.Events):N0}",
            uncounted > 0 ? $"and {uncounted:N0} while not watching" : Readable.Rate(summary.EventsPerHour / 3600));
        yield return SummaryTable.Tiles(summary);
        yield return Widgets.Tile("Time watching", Readable.Duration(time.WatchingS), $"of {Readable.Duration(_clock.RunningS)} running");
        yield return Widgets.Tile(
            "Time lost", Readable.Duration(lostS), lostS > 0 ? $"main cause: {worst.Cause.ToLowerInvariant()}" : "no pause, charge or blocked leg");
    }

    private IEnumerable<string> Warnings()
    {
        if (_file.MissingMapFile is { } map)
        {
            yield return $"The map {Path.GetFileName(map)} cannot be read on this machine, so it is not drawn.";
        }

        if (_log.Number("SELECT count(*) FROM visits WHERE NOT reviewed") is > 0 and var waiting)
        {
            yield return $"The events of {Readable.Count(waiting, "visit")} have yet to be added to this log.";
        }
    }

    private StationSummary[] Summaries()
    {
        var plans = _planner.Plan.Stations.ToDictionary(station => station.Station.Name);
        double events = _stations.Sum(station => station.Events);
        return [.. _stations.Select(SummaryOf)];

        StationSummary SummaryOf(StationRecord station)
        {
            var (learner, plan) = (_planner.Find(station.Name)?.Learner, plans.GetValueOrDefault(station.Name));
            var last = station.Rates.LastOrDefault(new Sample(0, double.NaN));
            var (low, high) = learner?.Interval ?? (last.Low, last.High);
            return new StationSummary(station.Name)
            {
                Events = station.Events,
                Share = station.Events / events,
                ExpectedShare = plan?.Share ?? double.NaN,
                MeanDelayS = station.DelaysS.Mean,
                ExpectedDelayS = station.PredictedS.Mean,
                MeanAgeS = plan is null ? double.NaN : station.Age?.MeanS(_clock.To) ?? double.NaN,

                // The log keeps the delays that were predicted, and the age is in proportion.
                ExpectedAgeS = plan is null ? double.NaN : station.PredictedS.Mean * plan.ExpectedAgeS / plan.ExpectedDelayS,
                EstimatedRatePerHour = 3600 * (learner?.Rate ?? last.Y),
                RateLowPerHour = 3600 * low,
                RateHighPerHour = 3600 * high,
                Silent = learner?.IsSilent ?? false,
                Misfit = learner?.Misfit?.Advice,
            };
        }
    }

    private Markup Map()
    {
        var (mission, frame) = (_file.Mission, MissionFrame.ForPlanning(_file.Mission));
        MapStation[] stations =
        [
            .. _planner.Stations.Zip(_stations, (station, seen) =>
                new MapStation(station.Name, frame.PositionOf(station.Station), seen.Events, Readable.Count(seen.Events, "event"), station.Station.Enabled)),
        ];

        // The order in which the robot last stopped at them, which no new search need find again.
        string[] route = [.. stations.Zip(_stations).Where(pair => pair.First.InRound && pair.Second.LastStop > 0)
            .OrderBy(pair => pair.Second.LastStop).Select(pair => pair.First.Name)];
        return ReportPage.MapCard(mission, DetourCache.For(mission.Travel, TimeSpan.MaxValue), stations, route, "events seen");
    }
}

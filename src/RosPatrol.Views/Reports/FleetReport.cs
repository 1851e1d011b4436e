using MathNet.Numerics.Statistics;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Units;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>What several robots have seen of one site. A station is known by its name, and its figures run on from one robot to the next.</summary>
internal sealed class FleetReport
{
    private const int MostRowsCharted = 60;

    private readonly IReadOnlyList<RobotLog> _logs;
    private readonly Mission _site;
    private readonly string[] _names;
    private readonly double _from;
    private readonly double _to;

    /// <exception cref="BadInputException">One log is there twice.</exception>
    public FleetReport(IReadOnlyList<RobotLog> logs)
    {
        if (logs.GroupBy(log => log.Beginning).FirstOrDefault(same => same.Count() > 1)?.ToArray() is [var one, var other, ..])
        {
            throw new BadInputException($"{one.Path} and {other.Path} are one log, whose events would count twice. Leave one out.");
        }

        // The stations of the latest mission come first. Those that a robot has disabled may only be another's.
        var missions = logs.OrderByDescending(log => log.To).Select(log => log.File.Mission).ToArray();
        var stations = missions.SelectMany(mission => mission.Stations).DistinctBy(station => station.Name);
        (_logs, _from, _to) = (logs, logs.Min(log => log.From), logs.Max(log => log.To));
        _site = missions[0] with { Stations = [.. stations] };
        _names = [.. _site.Stations.Select(station => station.Name).Union(logs.SelectMany(log => log.Stations.Keys))];
    }

    private TimeZoneInfo? Zone => _logs.All(log => log.IsCalendar) ? _site.Hours?.Zone ?? TimeZoneInfo.Local : null;

    public string ToHtml()
    {
        double events = _logs.Sum(log => log.Events.Sum(station => station.Count()));
        var summary = new PatrolSummary(_site.Policy.Name, 1, _to - _from, 0, [.. _names.Select(name => SummaryOf(name, events))]);
        var table = ReportPage.TableCard(
            "Stations",
            SummaryTable.Of(summary.Stations, station => LastWatcher(station.Name) < 0 ? "Never watched" : SummaryTable.Doubt(station)),
            "Age is the mean time since any robot last saw an event there. Delay is the time between seeing events on separate visits, "
                + "hand-overs and failures included. Bars are measured; ticks mark the plan.");
        Markup[] tiles =
        [
            Widgets.Tile("Events seen", $"{events:N0}", Readable.Rate(summary.EventsPerHour / 3600)),
            SummaryTable.Tiles(summary),
            Widgets.Tile(
                "Time watching", Readable.Duration(_logs.Sum(log => log.WatchingS)), $"of {Readable.Duration(_logs.Sum(log => log.RunningS))} running"),
        ];
        var period = Zone is { } zone
            ? $"{CalendarTicks.Local(_from, zone):d MMM yyyy, HH:mm} to {CalendarTicks.Local(_to, zone):d MMM yyyy, HH:mm} ({CalendarTicks.NameOf(zone)}). "
            : "";
        return ReportPage.Of(
            $"Patrol logs of {Readable.Count(_logs.Count, "robot")}",
            $"{period}{Readable.Count(_names.Length, "station")}.",
            tiles,
            Zone is null ? ["A clock was simulated, unset or set back. Ages and delays hold only if all the robots kept one time."] : [],
            [Map(summary), table, Robots(), Watchers()]);
    }

    /// <summary>The index of the robot that was there last; -1 if none was.</summary>
    private int LastWatcher(string station) => _logs.Index()
        .Where(each => each.Item.Visits[station].Any())
        .OrderByDescending(each => each.Item.Visits[station].Last().Ended)
        .Select(each => each.Index)
        .FirstOrDefault(-1);

    private StationSummary SummaryOf(string name, double allEvents)
    {
        var events = _logs.SelectMany(log => log.Events[name], (log, seen) => (seen.Time, Visit: (log, seen.Visit))).OrderBy(seen => seen.Time).ToArray();
        var delaysS = events.Zip(events.Skip(1)).Where(pair => pair.First.Visit != pair.Second.Visit).Select(pair => pair.Second.Time - pair.First.Time);

        // A station that joined later has its age from its first visit.
        var firstVisit = _logs.SelectMany(log => log.Visits[name].Take(1)).Select(visit => visit.Arrived).DefaultIfEmpty(double.NaN).Min();
        var age = new AgeMeter(double.IsNaN(firstVisit) || _logs.Any(log => log.FirstStations.Contains(name)) ? _from : firstVisit);
        Array.ForEach(events, seen => age.See(seen.Time));
        var learner = _logs.Select(log => log.Planner.Find(name)?.Learner).MaxBy(learner => learner?.Lesson.StudiedS);
        var predicted = _logs.Select(log => log.Stations.GetValueOrDefault(name)?.PredictedS).OfType<RunningStatistics>().Where(its => its.Count > 0).ToArray();
        var predictedS = predicted.Sum(its => its.Mean * its.Count) / predicted.Sum(its => its.Count);
        var plan = LastWatcher(name) is >= 0 and var robot ? _logs[robot].Planner.Plan.Stations.FirstOrDefault(each => each.Station.Name == name) : null;
        var (low, high) = learner?.Interval ?? (double.NaN, double.NaN);
        return new StationSummary(name)
        {
            Events = events.Length,
            Share = events.Length / allEvents,
            ExpectedShare = double.NaN,
            MeanDelayS = delaysS.Mean(),
            ExpectedDelayS = predictedS,
            MeanAgeS = double.IsNaN(firstVisit) || learner is null ? double.NaN : age.MeanS(_to),

            // The log keeps the delays that were predicted, and the age is in proportion.
            ExpectedAgeS = predictedS * plan?.ExpectedAgeS / plan?.ExpectedDelayS ?? double.NaN,
            EstimatedRatePerHour = 3600 * (learner?.Rate ?? double.NaN),
            RateLowPerHour = 3600 * low,
            RateHighPerHour = 3600 * high,
            Silent = learner?.IsSilent ?? false,
            Misfit = learner?.Misfit?.Advice,
        };
    }

    private Markup Map(PatrolSummary summary)
    {
        var frame = MissionFrame.ForPlanning(_site);
        var watchers = _site.Stations.ToDictionary(station => station.Name, station => LastWatcher(station.Name));
        var stations = _site.Stations.Zip(summary.Stations, (station, seen) =>
            new MapStation(station.Name, frame.PositionOf(station), seen.Events, Readable.Count((long)seen.Events, "event"), watchers[station.Name] >= 0)
            {
                Colour = watchers[station.Name] is >= 0 and var robot ? FleetMap.ColourOf(robot) : null,
            });
        var robots = _logs.Select((log, index) => new MapRobot(log.Name, log.File.Mission.Home, [.. log.Stations.Values
            .Where(station => station.LastStop > 0 && watchers.GetValueOrDefault(station.Name, -1) == index)
            .OrderBy(station => station.LastStop)
            .Select(station => station.Name)]));
        var map = new FleetMap(_site, [.. stations], [.. robots], DetourCache.For(_site.Travel, TimeSpan.MaxValue));
        return ReportPage.Card($"""
            <h2>The last routes</h2><div class="legend">{map.Legend("events seen")}</div>
            <div class="map">{map.Site.Ground()}<div class="layer">{map.Routes()}</div><div class="layer">{map.Site.Stations()}</div></div>
            """);
    }

    private Markup Robots() => ReportPage.Card(
        $"""
        <h2>Robots</h2><table class="figures"><thead><tr><th>Robot</th><th>Stations</th><th>Events</th><th>Watching</th><th>Lost</th></tr></thead>
        <tbody>{_logs.Select((log, index) => Markup.Of($"""
            <tr><th scope="row">{FleetMap.Label(log.Name, index)}</th><td>{log.Visits.Count:N0}</td><td>{log.Events.Sum(seen => seen.Count()):N0}</td>
            <td>{Readable.Duration(log.WatchingS)}</td><td>{Readable.Duration(log.LostS)}</td></tr>
            """))}</tbody></table>
        """,
        "Stations are all that it has ever watched. The report on one log says where a robot's time was lost.",
        full: true);

    private Markup Watchers()
    {
        string[] names = [.. _names.Take(MostRowsCharted)];
        var (origin, partS) = (Zone is null ? _from : 0, Math.Max(1, _to - _from) / StationRecord.Parts);
        var chart = Chart.OfRows("Who watched what", Axis.Time(_from - origin, _to - origin, Zone), names);
        foreach (var (index, log) in _logs.Index())
        {
            var boxes = names.SelectMany((name, row) => log.Visits[name]
                .SelectMany(visit => Enumerable.Range(PartOf(visit.Arrived), Math.Max(1, PartOf(visit.Ended) - PartOf(visit.Arrived) + 1)))
                .Distinct()
                .Select(part => Box.InRow(row, _from - origin + (part * partS), _from - origin + ((part + 1) * partS))));
            chart.Boxes(log.Name, boxes, FleetMap.ColourOf(index));
        }

        return ReportPage.Card(chart.ToHtml(), names.Length < _names.Length ? $"These are the first {names.Length} stations." : "", full: true);

        int PartOf(double time) => (int)Math.Clamp((time - _from) / partS, 0, StationRecord.Parts - 1);
    }
}

using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Policies;
using RosPatrol.Views.Assessment;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Reports;

/// <summary>A mission's plan, and what it gains over holding equally long everywhere.</summary>
internal sealed class MissionReport(string name, Planner planner)
{
    private const int MostRoundRows = 18;

    private readonly Mission _mission = planner.Mission;
    private readonly PatrolPlan _plan = planner.Plan;
    private readonly Outlook _outlook = PlanOutlook.Of(planner);
    private readonly PatrolPlan _equal = PlanOutlook.EqualHolds(planner);

    /// <summary>With fewer than two stops there is no round to compare with another.</summary>
    private bool Moves => _plan.Visits.Count > 1;

    public string ToHtml() => ReportPage.Of(
        $"Patrol plan: {name}",
        $"{Readable.Count(_plan.Stations.Count, "station")}, {_mission.Policy.Name} policy"
            + (_mission.Hours is { } hours ? $", {HoursSection.InWords(hours)}." : ".")
            + (_plan.Timetable is null ? "" : " Delays are in calendar time, with every break in them."),
        Tiles(),
        _plan.Visits.Count == 0 ? ["No station is enabled, so the robot would wait until one is added."] : PlanWarnings.Of(planner),
        _plan.Visits.Count == 0
            ? []
            : [Map(), Visits(), .. SortieCards.Of(planner), .. RoundCards()]);

    private Markup[] RoundCards() => Moves ? [Curve(), Delays(), _plan.Visits.Count <= MostRoundRows ? Round() : Holds()] : [];

    /// <summary>Of very many points, an even choice.</summary>
    private static IEnumerable<Sample> Thinned(IEnumerable<Sample> samples)
    {
        Sample[] all = [.. samples.OrderBy(sample => sample.X)];
        return all.Where((_, index) => index % (1 + (all.Length / SummaryTable.MostRows)) == 0);
    }

    private IEnumerable<Markup> Tiles()
    {
        yield return Widgets.Tile("Worst delay", Widgets.Duration(_plan.MaxExpectedDelayS), "expected, at any station");
        yield return Widgets.Tile("Worst age", Widgets.Duration(_plan.MaxExpectedAgeS), "mean time since the last event seen");
        if (Moves)
        {
            var change = _plan.DelayChangeFrom(_equal);
            var verdict = change == 0 ? "The same" : $"{Readable.Percent(Math.Abs(change))} {(change < 0 ? "less" : "more")}";
            var equal = Unit.OfTime(_plan.MaxExpectedDelayS).Format(_equal.MaxWeightedDelayS);
            yield return Widgets.Tile("Against equal holds", verdict, $"their worst{(_plan.IsWeighted() ? ", weighted," : "")} is {equal}");
        }

        yield return Widgets.Tile(
            "One round", Widgets.Duration(_plan.PeriodS), Moves ? $"with {Readable.Duration(_plan.TravelS)} of travel" : "the robot stays in one place");
        yield return Widgets.Tile("Events seen", Readable.Rate(_plan.SeenPerS), "expected, in all");
    }

    private Markup Map()
    {
        var frame = MissionFrame.ForPlanning(_mission);
        var holdsS = _plan.HoldsByStation();
        MapStation[] stations =
        [
            .. from station in planner.Stations
               let holdS = holdsS[station].Sum()
               let inRound = holdsS.Contains(station)
               select new MapStation(station.Name, frame.PositionOf(station.Station), holdS, inRound ? Readable.Duration(holdS) : "disabled", inRound),
        ];
        var detours = planner.Roadmap is { } roadmap ? new DetourCache(roadmap, TimeSpan.MaxValue) : null;
        return ReportPage.MapCard(_mission, detours, stations, [.. _plan.Visits.Select(visit => visit.Station.Name)], "hold");
    }

    private Markup Visits()
    {
        var planned = _plan.Stations.ToDictionary(station => station.Station);
        Markup[] rows =
        [
            .. _plan.Visits.SelectMany(visit => visit.AlsoWatched
                .Select(other => Row(other, "+ ", ""))
                .Prepend(Row(visit.Station, "", Readable.Duration(visit.HoldS)))),
        ];
        var hint = "Delay is the expected time between seeing events at a station on separate visits."
            + (_plan.Stations.Any(station => station.Station.Station.Rate is null) ? " * A guess: the mission gives no rate." : "")
            + (_plan.IsWeighted() ? " × Its weight: the delay counts this many times." : "")
            + (rows.Length > _plan.Visits.Count ? " + Watched from the stop above." : "");
        return ReportPage.TableCard(
            "Visits, in order",
            $"""
            <table class="figures"><thead><tr><th>Station</th><th>Rate</th><th>Hold</th><th>Delay</th><th>Share</th></tr></thead>
            <tbody>{rows.Take(SummaryTable.MostRows)}</tbody></table>{SummaryTable.Omitted(rows.Length)}
            """,
            hint);

        Markup Row(PatrolStation station, string sign, string hold) => $"""
            <tr><th scope="row">{sign}<bdi>{station.Name}</bdi>{(station.Station.Weight == 1 ? "" : $" ×{Readable.Number(station.Station.Weight)}")}</th>
            <td>{Readable.Rate(planned[station].Demand.Rate)}{(station.Station.Rate is null ? "*" : "")}</td>
            <td>{hold}</td><td>{Widgets.Duration(planned[station].ExpectedDelayS)}</td><td>{Readable.Percent(planned[station].Share)}</td></tr>
            """;
    }

    private Markup Curve()
    {
        var (periodS, delayS) = (_plan.PeriodS, _plan.MaxWeightedDelayS);

        // The curve knows no breaks, which stretch all of it as they do the plan in its middle.
        var unbroken = _outlook.DelayByPeriod.ToArray();
        var curve = Array.ConvertAll(unbroken, point => point with { WorstDelayS = point.WorstDelayS * delayS / unbroken[unbroken.Length / 2].WorstDelayS });
        var worst = _plan.IsWeighted() ? "Worst weighted delay" : "Worst delay";
        var least = curve.MinBy(point => point.WorstDelayS);
        var isOptimum = delayS <= least.WorstDelayS * 1.001;
        var chart = new Chart("Delay against the length of a round", Axis.Duration("One round", log: true), Axis.Duration(worst))
            .Line("This plan, with its holds stretched or shrunk", curve.Select(point => (Sample)point), Colour.Blue)
            .Points("Best equal holds", [(_equal.PeriodS, _equal.MaxWeightedDelayS)], Colour.Orange, hollow: true)
            .Note($"{(isOptimum ? "Optimum" : "This plan")}: {Readable.Duration(periodS)}", periodS, delayS, Colour.Blue);
        if (!isOptimum)
        {
            chart.Points("Optimum of the curve", [least], Colour.Ink);
        }

        var hint = isOptimum
            ? "A shorter round spends too much of its time on travel; a longer one stays away too long."
            : "The plan is not at the optimum of this curve, which ignores the mission's limits on holds and any other aim of its policy.";
        return ReportPage.Card(chart.ToHtml(), hint);
    }

    private Markup Delays()
    {
        var equal = _equal.Stations.ToDictionary(station => station.Station, station => station.ExpectedDelayS);
        var chart = new Chart("Delay at each station", Axis.Rate("Station's rate", log: true), Axis.Duration("Expected delay"))
            .Points("Best equal holds", Samples(station => equal[station.Station]), Colour.Orange, hollow: true)
            .Points("This plan", Samples(station => station.ExpectedDelayS), Colour.Blue);
        return ReportPage.Card(chart.ToHtml(), $"Each point is a station. The best single hold for all of them is {Readable.Duration(_outlook.EqualHoldS)}.");

        IEnumerable<Sample> Samples(Func<PlannedStation, double> delayS) =>
            Thinned(_plan.Stations.Select(station => new Sample(station.Demand.Rate, delayS(station))));
    }

    private Markup Holds()
    {
        var rates = _plan.Stations.ToDictionary(station => station.Station, station => station.Demand.Rate);
        var chart = new Chart("Hold at each visit", Axis.Rate("Station's rate", log: true), Axis.Duration("Hold")) { Height = 200 }
            .Points("", Thinned(_plan.Visits.Select(visit => new Sample(rates[visit.Station], visit.HoldS))), Colour.Blue);
        return ReportPage.Card(chart.ToHtml(), full: true);
    }

    private Markup Round()
    {
        var (holds, legs, atS) = (new List<Box>(), new List<Box>(), 0.0);
        foreach (var (row, visit) in _plan.Visits.Index())
        {
            holds.Add(Box.InRow(row, atS, atS += visit.HoldS));
            legs.Add(Box.InRow(row, atS, atS += visit.LegS, strength: 0.5));
        }

        var chart = Chart.OfRows("One round", Axis.Time(0, atS, zone: null), [.. _plan.Visits.Select(visit => visit.Station.Name)]);
        return ReportPage.Card(chart.Boxes("Hold", holds, Colour.Blue).Boxes("Travel to the next", legs, Colour.Grey).ToHtml(), full: true);
    }
}

using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Policies;
using RosPatrol.Views.Assessment;
using Spectre.Console;

namespace RosPatrol.Output;

/// <summary>A plan for people to read: a row for each visit, then what the round is worth.</summary>
internal static class PlanText
{
    private const int MostRows = 200;

    public static void Write(TextWriter output, Planner planner)
    {
        var (mission, plan) = (planner.Mission, planner.Plan);
        if (plan.Visits.Count == 0)
        {
            output.WriteLine("No station is enabled, so the robot would wait until one is added.");
            return;
        }

        WriteVisits(output, planner);
        foreach (var line in Footnotes(mission, plan))
        {
            output.WriteLine(line);
        }

        var sorties = SortieOutlook.Of(planner);
        if (sorties is not null)
        {
            Terminal.For(output).Write(SortieText.Table(sorties));
        }

        output.WriteLine();
        foreach (var (label, text) in Summary(planner, sorties).Concat(SortieText.Upgrades(sorties)))
        {
            output.WriteLine($"{label,-13}{text}");
        }
    }

    public static void WriteVisits(TextWriter output, Planner planner) => Terminal.For(output).Write(Visits(planner.Mission, planner.Plan));

    private static Table Visits(Mission mission, PatrolPlan plan)
    {
        var frame = MissionFrame.ForPlanning(mission);
        var showsMetres = mission.Stations.Any(station => station.Place is GeoPlace);
        var table = new Table().Border(TableBorder.Simple).AddColumn("station");
        var isWeighted = plan.IsWeighted();
        string[] headers = ["east", "north", "rate", "hold", "travel on", "delay", "age", "share", "weight"];
        foreach (var header in headers[(showsMetres ? 0 : 2)..^(isWeighted ? 0 : 1)])
        {
            table.AddColumn(header, column => column.RightAligned().NoWrap());
        }

        var planned = plan.Stations.ToDictionary(station => station.Station);
        foreach (var visit in plan.Visits.Take(MostRows))
        {
            AddRow(
                visit.Station,
                visit.Station.Name,
                Readable.Duration(visit.HoldS),
                plan.Visits.Count > 1 ? Readable.Duration(visit.LegS) : "");
            foreach (var other in visit.AlsoWatched.Take(Math.Max(0, MostRows - table.Rows.Count)))
            {
                AddRow(other, $"+ {other.Name}", "", "");
            }
        }

        return table;

        void AddRow(PatrolStation station, string name, string hold, string leg)
        {
            var (its, at) = (planned[station], frame.PositionOf(station.Station));
            string[] metres = showsMetres ? [$"{at?.X:#,0.0 m;-#,0.0 m;0.0 m}", $"{at?.Y:#,0.0 m;-#,0.0 m;0.0 m}"] : [];
            var rate = Readable.Rate(its.Demand.Rate) + (station.Station.Rate is null ? "*" : "");
            string[] yield = [Readable.Duration(its.ExpectedDelayS), Readable.Duration(its.ExpectedAgeS), Readable.Percent(its.Share)];
            string[] weight = isWeighted ? [Readable.Number(its.Demand.Weight)] : [];
            table.AddRow([Markup.Escape(name), .. metres, rate, hold, leg, .. yield, .. weight]);
        }
    }

    public static IEnumerable<string> Footnotes(Mission mission, PatrolPlan plan)
    {
        if (plan.Visits.Count > MostRows)
        {
            yield return $"{plan.Visits.Count - MostRows:N0} more visits follow; --json lists them all.";
        }

        if (plan.Stations.Any(station => station.Station.Station.Rate is null))
        {
            var outcome = mission.Learning ? " until it is learned" : ", and learning is off";
            yield return $"* The mission gives no rate, so this is a guess{outcome}.";
        }

        if (plan.Visits.Any(visit => visit.AlsoWatched.Count > 0))
        {
            yield return "+ Watched from the stop above. Stations that share a stop cannot have equal shares.";
        }

        if (mission.Stations.FirstOrDefault(station => station.Place is GeoPlace) is { } first)
        {
            yield return $"East and north are measured from {(mission.Origin is null ? UserText.Quote(first.Name) : "the origin")}.";
        }

        if (mission.Stations.Where(station => !station.Enabled).Select(station => station.Name).ToArray() is [_, ..] disabled)
        {
            yield return $"Disabled: {Notes.List(disabled)}.";
        }
    }

    private static IEnumerable<(string Label, string Text)> Summary(Planner planner, SortieOutlook? sorties)
    {
        var (mission, plan) = (planner.Mission, planner.Plan);
        var withBreaks = plan.Timetable is null ? "" : $"; {Readable.Duration(plan.CalendarPeriodS)} with the breaks";
        yield return ("Policy", Describe(mission.Policy));
        yield return ("Round", double.IsFinite(plan.PeriodS)
            ? $"{Readable.Duration(plan.PeriodS)}, of which {Readable.Duration(plan.TravelS)} is travel{withBreaks}"
            : "none: the robot stays in one place");
        if (plan is { TravelLowerBoundS: > 0 and var boundS, Visits.Count: > 1 })
        {
            yield return ("Order", DescribeGap(mission, plan, boundS));
        }

        foreach (var line in SortieText.Summary(mission, plan, sorties))
        {
            yield return line;
        }

        var weighted = plan.IsWeighted() ? "weighted " : "";
        yield return ("Events seen", Readable.Rate(plan.SeenPerS));
        yield return ("Worst delay", Readable.Duration(plan.MaxExpectedDelayS)
            + (plan.IsWeighted() ? $"; the greatest weight times delay is {Readable.Duration(plan.MaxWeightedDelayS)}" : ""));
        yield return ("Worst age", Readable.Duration(plan.MaxExpectedAgeS));
        if (plan.Visits.Count > 1)
        {
            var (outlook, equal) = (PlanOutlook.Of(planner), PlanOutlook.EqualHolds(planner));
            yield return ("Equal holds", $"{Readable.Duration(equal.MaxWeightedDelayS)} {weighted}at best, with {Readable.Duration(outlook.EqualHoldS)} each; "
                + $"this plan's {weighted}delay is {PlanOutlook.InWords(plan.DelayChangeFrom(equal))}");
            yield return ("Shares", $"settle to within 10% after about {Readable.Number(outlook.RoundsToSettle)} rounds "
                + $"({Readable.Duration(outlook.RoundsToSettle * plan.CalendarPeriodS)})");
            yield return ("A 10% error", $"lengthens the worst delay by up to {Readable.Percent(outlook.RateErrorCost)} in a rate, "
                + $"{Readable.Percent(outlook.TravelErrorCost)} in travel time");
        }
    }

    private static string DescribeGap(Mission mission, PatrolPlan plan, double boundS)
    {
        // Rounded up, so that the promise stays true.
        var gap = Math.Ceiling(((plan.TravelS / boundS) - 1 - 1e-9) * 1e4) / 1e4;
        var isOneTour = mission.Policy is not PeriodicSettings && mission.SensorRadius == 0;
        return !isOneTour ? $"no tour of every station has less than {Readable.Duration(boundS)} of travel"
            : gap <= 0 ? "proved the shortest"
            : $"at most {gap * 100:0.##}% above the best possible";
    }

    private static string Describe(PolicySettings policy) => policy switch
    {
        CyclicSettings { PenaliseLongGaps: true } => "cyclic, with long gaps penalised",
        FeedbackSettings feedback => $"feedback: leave after {Readable.Count(feedback.Quota, "event")}, so holds are means",
        AdaptiveSettings => "adaptive: wait for an event and linger, so holds are means",
        _ => policy.Name,
    };
}

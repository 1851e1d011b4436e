using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Units;
using RosPatrol.Views.Assessment;

namespace RosPatrol.Output;

/// <summary>A fleet's plan for people to read: each robot's visits, a row for each robot, and what the whole is worth.</summary>
internal static class FleetText
{
    private const int MostVisitsListed = 200;

    public static void Write(TextWriter output, FleetPlan fleet)
    {
        var whole = fleet.Whole();
        foreach (var (robot, planner) in fleet.Robots.Where(robot => robot.Planner.Plan.Visits.Count > 0 && whole.Visits.Count <= MostVisitsListed))
        {
            output.WriteLine($"Robot {robot.Name}");
            PlanText.WriteVisits(output, planner);
        }

        output.Write(whole.Visits.Count > MostVisitsListed ? $"--json lists the {whole.Visits.Count:N0} visits.\n" : "");
        foreach (var line in PlanText.Footnotes(fleet.Site, whole with { Visits = [.. whole.Visits.Take(MostVisitsListed)] }))
        {
            output.WriteLine(line);
        }

        FigureTable.Print(
            output,
            ["robot", "stations", "round", "travel", "watching", "worst delay", "worst age"],
            fleet.Robots.Select(robot => Row(robot.Robot.Name, robot.Planner.Plan)));
        var weighted = whole.IsWeighted() ? $"; the greatest weight times delay is {Readable.Duration(whole.MaxWeightedDelayS)}" : "";
        output.WriteLine($"Events seen  {Readable.Rate(whole.SeenPerS)}");
        output.WriteLine($"Worst delay  {Readable.Duration(whole.MaxExpectedDelayS)}{weighted}");
        output.WriteLine($"Worst age    {Readable.Duration(whole.MaxExpectedAgeS)}");
    }

    /// <param name="plans">With one robot, two, and so on; null where so few cannot serve every station.</param>
    public static void WriteSizes(TextWriter output, IReadOnlyList<PatrolPlan?> plans)
    {
        var delay = plans.Any(plan => plan?.IsWeighted() == true) ? "worst weighted delay" : "worst delay";
        FigureTable.Print(output, ["robots", delay, "against one fewer", "worst age", "events seen"], plans.Select((plan, fewer) => plan is null
            ? (string[])[$"{fewer + 1}", "out of range", "", "", ""]
            :
            [
                $"{fewer + 1}",
                Readable.Duration(plan.MaxWeightedDelayS),
                fewer > 0 && plans[fewer - 1] is { Stations.Count: > 0 } before ? PlanOutlook.InWords(plan.DelayChangeFrom(before)) : "",
                Readable.Duration(plan.MaxExpectedAgeS),
                Readable.Rate(plan.SeenPerS),
            ]));
    }

    private static string[] Row(string robot, PatrolPlan plan) => plan.Visits.Count == 0 ? [robot, "0", "-", "-", "-", "-", "-"] :
    [
        robot,
        $"{plan.Stations.Count:N0}",
        double.IsFinite(plan.PeriodS) ? Readable.Duration(plan.CalendarPeriodS) : "stays",
        Readable.Duration(plan.TravelS),
        Readable.Percent(plan.Timetable?.Watching ?? 1 - (plan.TravelS / plan.PeriodS)),
        Readable.Duration(plan.MaxExpectedDelayS),
        Readable.Duration(plan.MaxExpectedAgeS),
    ];
}

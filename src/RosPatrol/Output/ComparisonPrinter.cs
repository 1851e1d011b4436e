using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Simulation.Trials;
using static RosPatrol.Output.FigureTable;

namespace RosPatrol.Output;

/// <summary>Shows the same events under several policies, and which of them suits a log.</summary>
internal static class ComparisonPrinter
{
    public static void Print(TextWriter output, IReadOnlyList<PatrolSummary> comparison)
    {
        var hindsight = comparison.FirstOrDefault(each => each.HindsightHoldS is not null);
        output.WriteLine();
        output.WriteLine(hindsight?.HindsightHoldS is { } holdS
            ? $"The same events under each policy ('equal' holds {Readable.Duration(holdS)} everywhere, the best in hindsight):"
            : "The same events under each policy ('equal' is the best single hold for all stations):");
        FigureTable.Print(
            output,
            ["Policy", $"Worst {AgeName(comparison[0])}", "Worst mean delay", "predicted", "Fewest events", "All events"],
            comparison.Select(each => (string[])
            [
                each.Policy,
                WorstAge(each),
                WorstDelay(each),
                Time(each.MaxExpectedDelayS),
                Events(each.Stations.Select(station => station.Events).DefaultIfEmpty().Min()),
                Events(AllEvents(each)),
            ]));
        foreach (var each in comparison.Where(each => each.WithoutDelay.Any()))
        {
            output.WriteLine($"* Under {each.Policy} the delay leaves out {LeftOut(each)}.");
        }
    }

    public static void Print(TextWriter output, PolicyAdvice advice)
    {
        var (own, rival) = advice;
        var figures = $"Over {Readable.Count(own.Runs, "replay")} the worst {AgeName(own)} is {WorstAge(own)} under {own.Policy}, "
            + $"and {WorstAge(rival)} under {rival.Policy}";
        output.WriteLine();
        if (!advice.ShouldChange)
        {
            output.WriteLine($"For this log, keep 'policy: {own.Policy}'.");
            output.WriteLine($"{figures}, the best of the others.");
            return;
        }

        var condition = rival.Policy is "adaptive" or "feedback" ? ", if the detector reports at once" : "";
        output.WriteLine($"For this log, 'policy: {rival.Policy}' suits best{condition}.");
        output.WriteLine($"{figures}, which sees {Events(AllEvents(rival))} events against {Events(AllEvents(own))}.");
    }

    public static string LeftOut(PatrolSummary summary) => Notes.List([.. summary.WithoutDelay]) + (summary.Runs > 1 ? " in some runs or all" : "");

    public static string AgeName(PatrolSummary summary) => summary.IsWeighted ? "weighted age" : "age";

    public static string WorstAge(PatrolSummary summary) => Time(summary.WorstAgeS, summary.WorstAgeMarginS);

    private static double AllEvents(PatrolSummary summary) => summary.Stations.Sum(station => station.Events);

    private static string WorstDelay(PatrolSummary summary)
    {
        var worst = summary.Stations.FirstOrDefault(station => station.MeanDelayS == summary.MaxMeanDelayS);
        return Time(summary.MaxMeanDelayS, worst?.MeanDelayMarginS ?? double.NaN) + (summary.WithoutDelay.Any() ? "*" : "");
    }
}

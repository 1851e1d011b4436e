using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Simulation.Trials;
using static RosPatrol.Output.FigureTable;

namespace RosPatrol.Output;

/// <summary>Shows what a patrol yielded beside what its plan expects, for people or as JSON.</summary>
internal static class SummaryPrinter
{
    private const int MostRows = 100;

    /// <param name="comparison">The same events under several policies, the patrol's own first.</param>
    public static void Print(
        TextWriter output, PatrolSummary summary, bool json, PatrolSummary[]? comparison = null, PolicyAdvice? advice = null, RobotShare[]? robots = null)
    {
        if (json)
        {
            var compared = comparison?.Select(SummaryJson.Of).ToArray();
            var whole = SummaryJson.Of(summary) with { Comparison = compared, SuggestedPolicy = advice?.Policy, Robots = robots };
            JsonOutput.Write(output, whole, Printed.Json.SummaryJson);
            return;
        }

        if (summary.Stations.Count == 0)
        {
            output.WriteLine("No station is enabled, so there is nothing to watch.");
            return;
        }

        var runs = summary.Runs > 1 ? $", mean of {Readable.Count(summary.Runs, "run")}" : "";
        output.WriteLine(
            $"{Readable.Count((long)Math.Round(summary.Cycles), "round")} of the {summary.Policy} policy "
            + $"in {Readable.Duration(summary.DurationS)}{runs}. "
            + $"Events seen: {Readable.Rate(summary.EventsPerHour / 3600)}.");
        foreach (var (robot, stations) in robots ?? [])
        {
            output.WriteLine($"Robot {robot}: {(stations.Length == 0 ? "no station" : Notes.List(stations))}.");
        }

        PrintStations(output, summary);
        PrintWorst(output, summary);
        PrintFindings(output, summary);
        if (comparison is not null)
        {
            ComparisonPrinter.Print(output, comparison);
        }

        if (advice is not null)
        {
            ComparisonPrinter.Print(output, advice);
        }
    }

    private static void PrintStations(TextWriter output, PatrolSummary summary)
    {
        const int PredictedShare = 3, PredictedAge = 7, Watched = 8;
        var stations = summary.Stations.Count <= MostRows
            ? summary.Stations
            : [.. summary.Stations.OrderByDescending(station => station.MeanAgeS).Take(MostRows)];
        FigureTable.Print(
            output,
            ["Station", "Events", "Share", "predicted", "Mean delay", "predicted", "Age", "predicted", "Watched", "Estimated rate"],
            stations.Select(station => (string[])
            [
                station.Name,
                Events(station.Events),
                Readable.Percent(station.Share),
                double.IsNaN(station.ExpectedShare) ? "-" : Readable.Percent(station.ExpectedShare),
                Time(station.MeanDelayS, station.MeanDelayMarginS),
                Time(station.ExpectedDelayS),
                Time(station.MeanAgeS, station.MeanAgeMarginS),
                Time(station.ExpectedAgeS),
                Readable.Duration(station.WatchedS),
                Readable.Rate(station.EstimatedRatePerHour / 3600)
                    + Margin((station.RateHighPerHour - station.RateLowPerHour) / 2 / station.EstimatedRatePerHour),
            ]),
            spare: [Watched, PredictedShare, PredictedAge]);
        if (stations.Count < summary.Stations.Count)
        {
            output.WriteLine($"These are the {MostRows} stations with the greatest ages; --json lists all {summary.Stations.Count:N0}.");
        }
    }

    private static void PrintWorst(TextWriter output, PatrolSummary summary)
    {
        var leftOut = summary.WithoutDelay.Any() ? $" It leaves out {ComparisonPrinter.LeftOut(summary)}." : "";
        var expectedAgeS = summary.Stations.Max(station => station.Weight * station.ExpectedAgeS);
        output.WriteLine($"Worst mean delay: {Time(summary.MaxMeanDelayS)} measured, {Time(summary.MaxExpectedDelayS)} predicted.{leftOut}");
        output.WriteLine(
            $"Worst {ComparisonPrinter.AgeName(summary)}: {ComparisonPrinter.WorstAge(summary)} measured"
            + $"{(summary.Runs > 1 ? " at each run's worst station" : "")}, {Time(expectedAgeS)} predicted.");
        output.WriteLine("Age is the mean time since the last event seen. Predictions are the last plan's. Intervals are 95%.");
    }

    private static void PrintFindings(TextWriter output, PatrolSummary summary)
    {
        var findings = summary.Stations.SelectMany(station => FindingsOf(station).Select(finding => (station.Name, Finding: finding)));
        foreach (var group in findings.GroupBy(each => each.Finding, each => each.Name))
        {
            output.WriteLine($"At {Notes.List([.. group])}, {group.Key}.");
        }
    }

    private static IEnumerable<string> FindingsOf(StationSummary station) => new[]
    {
        double.IsNaN(station.MeanDelayS) ? "fewer than two visits saw an event, so there is no delay to measure" : null,
        station.Silent ? "nothing has been seen for far longer than the rate explains" : null,
        station.Misfit,
    }.OfType<string>();
}

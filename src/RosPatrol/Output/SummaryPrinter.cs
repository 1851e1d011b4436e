using System.Text.Json.Serialization;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Simulation.Statistics;
using Spectre.Console;

namespace RosPatrol.Output;

/// <summary>Shows what a patrol yielded beside what its plan expects, for people or as JSON.</summary>
internal static class SummaryPrinter
{
    private const int MostRows = 100;

    /// <param name="comparison">The same events under several policies, the patrol's own first.</param>
    public static void Print(TextWriter output, PatrolSummary summary, bool json, IReadOnlyList<PatrolSummary>? comparison = null)
    {
        if (json)
        {
            JsonOutput.Write(output, JsonOf(summary) with { Comparison = comparison?.Select(JsonOf).ToArray() });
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
        PrintStations(output, summary);
        output.WriteLine($"Worst mean delay: {Delay(summary.MaxMeanDelayS)} measured, {Delay(summary.MaxExpectedDelayS)} predicted.");
        output.WriteLine("Predictions are the last plan's. Intervals are 95%.");
        PrintFindings(output, summary);
        if (comparison is not null)
        {
            PrintComparison(output, comparison);
        }
    }

    private static void PrintStations(TextWriter output, PatrolSummary summary)
    {
        var stations = summary.Stations.Count <= MostRows
            ? summary.Stations
            : [.. summary.Stations
                .OrderByDescending(station => station.MeanDelayS is double.NaN ? double.MaxValue : station.MeanDelayS)
                .Take(MostRows)];
        PrintTable(
            output,
            ["Station", "Events", "Share", "predicted", "Mean delay", "predicted", "Watched", "Estimated rate"],
            stations.Select(station => (string[])
            [
                station.Name,
                Events(station.Events),
                Readable.Percent(station.Share),
                double.IsNaN(station.ExpectedShare) ? "-" : Readable.Percent(station.ExpectedShare),
                Delay(station),
                Delay(station.ExpectedDelayS),
                Readable.Duration(station.WatchedS),
                Readable.Rate(station.EstimatedRatePerHour / 3600)
                    + Margin((station.RateHighPerHour - station.RateLowPerHour) / 2 / station.EstimatedRatePerHour),
            ]),
            spare: "Watched");
        if (stations.Count < summary.Stations.Count)
        {
            output.WriteLine($"These are the {MostRows} stations with the longest delays; --json lists all {summary.Stations.Count:N0}.");
        }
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
        double.IsNaN(station.MeanDelayS) ? "fewer than two visits saw an event, so the worst delay leaves this out" : null,
        station.Silent ? "nothing has been seen for far longer than the rate explains" : null,
        station.Misfit,
    }.OfType<string>();

    private static void PrintComparison(TextWriter output, IReadOnlyList<PatrolSummary> comparison)
    {
        output.WriteLine();
        output.WriteLine("The same events under each policy ('equal' is the best single hold for all stations):");
        PrintTable(
            output,
            ["Policy", "Worst mean delay", "predicted", "Events at the least-seen station", "All events"],
            comparison.Select(each => (string[])
            [
                each.Policy,
                each.Stations.Any(station => double.IsNaN(station.MeanDelayS))
                    || each.Stations.MaxBy(station => station.MeanDelayS) is not { } worst
                    ? "too few events"
                    : Delay(worst),
                Delay(each.MaxExpectedDelayS),
                Events(each.Stations.Select(station => station.Events).DefaultIfEmpty().Min()),
                Events(each.Stations.Sum(station => station.Events)),
            ]));
    }

    /// <param name="spare">The column to leave out where the rows would otherwise wrap.</param>
    private static void PrintTable(TextWriter output, string[] headers, IEnumerable<string[]> cells, string? spare = null)
    {
        var (console, rows) = (Terminal.For(output), cells.ToArray());
        var columns = Enumerable.Range(0, headers.Length).ToList();
        if (1 + columns.Sum(index => 1 + rows.Append(headers).Max(row => row[index].Length)) > console.Profile.Width)
        {
            columns.Remove(Array.IndexOf(headers, spare));
        }

        var table = new Table().Border(TableBorder.Simple);
        foreach (var index in columns)
        {
            table.AddColumn(new TableColumn(headers[index]) { Alignment = index == 0 ? Justify.Left : Justify.Right, Padding = new Padding(0) });
        }

        foreach (var row in rows)
        {
            table.AddRow(columns.Select(index => new Text(UserText.Printable(row[index]))));
        }

        console.Write(table);
    }

    private static string Events(double count) => count.ToString(count < 100 ? "0.#" : "N0");

    private static string Delay(double delayS) => double.IsNaN(delayS) ? "-" : Readable.Duration(delayS);

    private static string Delay(StationSummary station) =>
        Delay(station.MeanDelayS) + Margin(station.MeanDelayMarginS / station.MeanDelayS);

    private static string Margin(double fraction) => double.IsFinite(fraction) ? $" ±{Readable.Number(100 * fraction, 2)}%" : "";

    private static SummaryJson JsonOf(PatrolSummary summary) => new(
        summary.Policy,
        summary.Runs,
        summary.DurationS,
        summary.Cycles,
        summary.EventsPerHour,
        summary.MaxMeanDelayS,
        summary.MaxExpectedDelayS,
        summary.Stations);

    private sealed record SummaryJson(
        string Policy,
        int Runs,
        double DurationS,
        double Cycles,
        double EventsPerHour,
        double MaxMeanDelayS,
        double MaxExpectedDelayS,
        IReadOnlyList<StationSummary> Stations)
    {
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        public SummaryJson[]? Comparison { get; init; }
    }
}

using System.CommandLine;
using System.Diagnostics;
using System.Text.RegularExpressions;
using RosPatrol.Planning.Tours;
using RosPatrol.Testing;

namespace RosPatrol.Benchmarks.Tours;

/// <summary>Holds the tour search and its bound against their targets, and prints a Markdown table.</summary>
internal static class TourBenchmark
{
    private const double MostMegabytes = 300;

    public static Command Create()
    {
        var data = new Option<string>("--data") { Description = "The folder that holds tsplib/; by default $ROSPATROL_DATA." };
        var only = new Option<string>("--only") { Description = "A pattern for the names to run.", DefaultValueFactory = _ => "" };
        var seed = new Option<int>("--seed");
        var share = new Option<double>("--share") { Description = "The part of each time limit to use.", DefaultValueFactory = _ => 1 };
        var rival = new Option<bool>("--or-tools") { Description = "Gives Google.OrTools the same time." };
        var command = new Command("tours", "Holds the tour search against its targets.") { data, only, seed, share, rival };
        command.SetAction(parsed =>
        {
            var folder = parsed.GetValue(data) ?? Repository.DataSets;
            if (folder is null)
            {
                Console.Error.WriteLine($"Skipping TSPLIB: {Repository.NoDataSets}");
            }

            Console.WriteLine(
                "| case | stops | limit | used | tour | above optimum | bound below | proved gap | peak | OR-Tools above | target |");
            Console.WriteLine(string.Concat(Enumerable.Repeat("| --- ", 11)) + "|");
            var results = (folder is null ? [] : Tsplib.Cases(Path.Combine(folder, "tsplib"))).Concat(GeneratedCases.All())
                .Where(tourCase => Regex.IsMatch(tourCase.Name, parsed.GetRequiredValue(only)))
                .Select(tourCase => Run(tourCase, parsed.GetValue(seed), parsed.GetValue(share), parsed.GetValue(rival)))
                .ToList();
            return results.Count > 0 && results.TrueForAll(met => met) ? 0 : 1;
        });
        return command;
    }

    private static bool Run(TourCase tourCase, int seed, double share, bool withRival)
    {
        var (name, times, optimum, _) = tourCase;
        var clock = new ProcessorClock();
        var started = clock.GetTimestamp();
        var first = Insertion.Complete(times, []);
        var limit = new TimeLimit(tourCase.TimeLimit * share, clock);
        var options = new TourOptions { Seed = seed, TimeLimit = limit with { Span = limit.Span - clock.GetElapsedTime(started) } };
        var tour = TourSolver.Solve(times, first, fixedS: 0, options, progress: null, CancellationToken.None);
        var used = clock.GetElapsedTime(started);
        using var process = Process.GetCurrentProcess();
        var megabytes = process.PeakWorkingSet64 / 1e6;

        var (excess, shortfall) = ((tour.TravelS / (optimum ?? tour.LowerBoundS)) - 1, 1 - (tour.LowerBoundS / (optimum ?? tour.TravelS)));
        var isSound = tour.Order.Order().SequenceEqual(Enumerable.Range(0, times.Count)) && excess > -1e-9 && shortfall > -1e-9;
        var verdict = !isSound ? "WRONG"
            : shortfall > tourCase.AllowedShortfall || (megabytes > MostMegabytes && !withRival) ? "MISSED"
            : excess <= tourCase.AllowedExcess + 1e-9 ? "met"
            : optimum is null ? "not proved"
            : "MISSED";
        var rivalS = withRival && times.Count <= OrToolsRival.MostStops ? OrToolsRival.Solve(times, limit) : null;
        Console.WriteLine(
            $"| {name} | {times.Count:N0} | {limit.Span.TotalSeconds:0.#} s | {used.TotalSeconds:0.00} s | {tour.TravelS:0.#} "
            + $"| {Percent(optimum is null ? null : excess)} | {Percent(optimum is null ? null : shortfall)} "
            + $"| {Percent((tour.TravelS / tour.LowerBoundS) - 1)} | {megabytes:0} MB "
            + $"| {Percent((rivalS / (optimum ?? tour.TravelS)) - 1)} | {verdict} |");
        return verdict is "met" or "not proved";
    }

    private static string Percent(double? part) => part is { } value ? $"{(Math.Round(100 * value, 2) + 0.0):0.00}%" : "";
}

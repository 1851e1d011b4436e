using System.CommandLine;
using System.Text.Json.Nodes;
using RosPatrol.Commands;
using RosPatrol.Testing;

namespace RosPatrol.Benchmarks.Policies;

/// <summary>Replays event logs under each policy with <c>simulate --compare</c>, and prints a Markdown table of their worst ages.</summary>
internal static class LogBenchmark
{
    /// <summary>The most that the ratio to the best equal hold may be: its geometric mean over the logs, and on the worst log.</summary>
    private static readonly (string Policy, double Mean, double Worst)[] Targets = [("cyclic", 0.92, 1.1), ("adaptive", 0.45, 0.85)];

    private static readonly string[] Policies = ["cyclic", "feedback", "adaptive"];

    public static Command Create()
    {
        var data = new Option<string>("--logs") { Description = "Folders with mission.yaml and events.csv; by default $ROSPATROL_DATA/patrols." };
        var madeUp = new Option<bool>("--made-up") { Description = "Use generated logs instead." };
        var deals = new Option<int>("--deals") { Description = "How many deals of the events to the stations.", DefaultValueFactory = _ => 48 };
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var command = new Command("logs", "Holds the policies against the equal hold that is best in hindsight.") { data, madeUp, deals, seed };
        command.SetAction(parsed =>
        {
            using var scratch = new ScratchFolder();
            var given = parsed.GetValue(madeUp) ? MadeUpLogs.WriteTo(scratch.Root) : parsed.GetValue(data);
            var folder = given ?? (Repository.DataSets is { } sets ? Path.Combine(sets, "patrols") : null);
            string[] logs = Directory.Exists(folder) ? [.. Directory.GetDirectories(folder).Order(StringComparer.Ordinal)] : [];
            if (logs.Length == 0)
            {
                Console.Error.WriteLine(folder is null ? Repository.NoDataSets : $"{folder} holds no folder with a log.");
                return 2;
            }

            Console.WriteLine($"| log | best equal hold | its worst age | {string.Join(" | ", Policies)} | events seen by adaptive |");
            Console.WriteLine(string.Concat(Enumerable.Repeat("| --- ", Policies.Length + 4)) + "|");
            var rows = Array.ConvertAll(logs, log => Row(log, parsed.GetValue(deals), parsed.GetValue(seed)));
            double Mean(string policy) => Math.Exp(rows.Average(row => Math.Log(row[policy])));
            double Worst(string policy) => rows.Max(row => row[policy]);
            Console.WriteLine($"| geometric mean | | | {string.Join(" | ", Policies.Select(policy => $"{Mean(policy):0.00}"))} | |");
            Console.WriteLine($"| worst log | | | {string.Join(" | ", Policies.Select(policy => $"{Worst(policy):0.00}"))} | |");

            // The targets are those of the public logs.
            var missed = Targets.Where(target => given is null && (Mean(target.Policy) > target.Mean || Worst(target.Policy) > target.Worst)).ToList();
            missed.ForEach(target => Console.Error.WriteLine($"{target.Policy} misses its target of {target.Mean} in the mean and {target.Worst} at worst."));
            return missed.Count == 0 ? 0 : 1;
        });
        return command;
    }

    /// <returns>Each policy's worst age over the equal hold's.</returns>
    private static Dictionary<string, double> Row(string log, int deals, int seed)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        string[] arguments =
        [
            Path.Combine(log, "mission.yaml"), "--events", Path.Combine(log, "events.csv"), "--time-zone", "UTC",
            "--compare", "--runs", $"{deals}", "--seed", $"{seed}", "--json",
        ];
        if (SimulateCommand.Create().Parse(arguments).Invoke(new InvocationConfiguration { Output = output, Error = error }) != 0)
        {
            throw new InvalidOperationException(error.ToString());
        }

        var results = JsonNode.Parse(output.ToString())!["comparison"]!.AsArray().ToDictionary(result => (string)result!["policy"]!);
        double Figure(string policy, string field) => (double?)results[policy]![field] ?? double.NaN;
        double Ratio(string policy, string field) => Figure(policy, field) / Figure("equal", field);
        var equalS = Figure("equal", "worst_age_s");
        var cells = Policies.Select(policy => $"{Ratio(policy, "worst_age_s"):0.00} ±{Figure(policy, "worst_age_margin_s") / equalS:0.00}");
        Console.WriteLine(
            $"| {Path.GetFileName(log)} | {Figure("equal", "hold_s") / 3600:0.##} h | {equalS / 3600:#,0.#} h "
            + $"| {string.Join(" | ", cells)} | {Ratio("adaptive", "events_per_hour"):0.00} |");
        return Policies.ToDictionary(policy => policy, policy => Ratio(policy, "worst_age_s"));
    }
}

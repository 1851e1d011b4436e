using System.Text.Json.Nodes;
using RosPatrol.Commands;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

public sealed class SimulateCommandTests : IDisposable
{
    private const string Pair = "stations: [{name: a, rate: 6}, {name: '[b]', rate: 6}]\ntravel: {legs: [10s, 10s]}\n";
    private static readonly string Paper = Repository.PathOf("config/paper.yaml");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_papers_example_gives_the_papers_figures()
    {
        var json = Json(Paper, "--cycles", "5000");

        Assert.Equal(5000, (int)json["cycles"]!);
        Assert.Equal(4.5856, (double)json["duration_s"]! / 5000 / 3600, 0.1);
        Assert.Equal(0.772, (double)json["events_per_hour"]!, 0.02);
        Assert.Equal(10.27, (double)json["max_mean_delay_s"]! / 3600, 0.6);
        var busiest = json["stations"]![2]!;
        Assert.Equal("s3", (string?)busiest["name"]);
        Assert.Equal(1.0 / 6, (double)busiest["share"]!, 0.01);
        Assert.Equal(2.5, (int)busiest["events"]! / (double)busiest["watched_s"]! * 3600, 0.2);
        Assert.Equal(2.5, (double)busiest["estimated_rate_per_hour"]!, 0.2);
    }

    [Fact]
    public void With_no_station_it_says_so() =>
        Assert.StartsWith("No station is enabled", Run(_folder.Write("m.yaml", "{stations: [], travel: {speed: 1}}")).Succeeded);

    [Fact]
    public void A_seed_makes_it_repeatable()
    {
        string With(string seed) => Run(Paper, "--cycles", "50", "--runs", "4", "--seed", seed).Succeeded;

        Assert.Equal(With("5"), With("5"));
        Assert.NotEqual(With("5"), With("6"));
    }

    [Fact]
    public void The_truth_is_learned()
    {
        var truth = _folder.Write("truth.yaml", Pair.Replace("a, rate: 6", "a, rate: 30"));

        var json = Json(_folder.Write("m.yaml", Pair), "--truth", truth, "--duration", "10days");

        Assert.Equal(864_000, (double)json["duration_s"]!);
        Assert.Equal(30, (double)json["stations"]![0]!["estimated_rate_per_hour"]!, 3.0);
        Assert.Equal(6, (double)json["stations"]![1]!["estimated_rate_per_hour"]!, 0.6);
    }

    [Fact]
    public void Policies_are_compared_over_the_same_time()
    {
        var json = Json(Paper, "--cycles", "600", "--compare");

        var policies = json["comparison"]!.AsArray().OrderBy(each => (double)each!["max_mean_delay_s"]!).ToArray();
        Assert.Equal(["feedback", "adaptive", "equal"], new[] { policies[0], policies[1], policies[4] }.Select(each => (string?)each!["policy"]));
        Assert.All(policies, each => Assert.Equal((double)json["duration_s"]!, (double)each!["duration_s"]!));
    }

    [Fact]
    public void A_log_is_replayed_from_its_first_event_to_its_last()
    {
        // The robot is at a in the first 10 s of every 40, and at b from 20 to 30.
        var mission = _folder.Write("m.yaml", Pair + "hold: {min: 10s, max: 10s}\nevents: {merge: 2s}\n");
        var log = _folder.Write("log.csv", """
            station,time
            a,2024-05-01T12:01:25Z
            a,2024-05-01T12:00:00Z
            a,2024-05-01T12:00:01Z
            a,2024-05-01T12:00:25Z
            [b],2024-05-01T12:00:26Z
            """);

        var json = Json(mission, "--events", log);

        Assert.Equal((85, 85), ((double)json["duration_s"]!, (double)json["max_mean_delay_s"]!));
        Assert.Equal(
            [(2, 85), (1, null)],
            json["stations"]!.AsArray().Select(each => ((int)each!["events"]!, (double?)each["mean_delay_s"])));
    }

    [Fact]
    public void The_table_names_a_silent_station_as_it_is_spelled()
    {
        var truth = _folder.Write("truth.yaml", Pair.Replace("'[b]', rate: 6", "'[b]', rate: 0.01/year"));

        var output = Run(_folder.Write("m.yaml", Pair), "--truth", truth, "--cycles", "500").Succeeded;

        Assert.Matches(@"\[b\] +0 +0% ", output);
        Assert.Contains("At '[b]', nothing has been seen", output);
    }

    [Theory]
    [InlineData("stations: [{name: a, x: 0, y: 0}]")]
    [InlineData("stations: [{name: a, x: 0, y: 0}, {name: b, x: 0, y: 0}]")]
    [InlineData("stations: [{name: a, x: 0, y: 0}, {name: b, x: 0, y: 0}]\npolicy: feedback")]
    [InlineData("stations: [{name: a, x: 0, y: 0, rate: 0.0001}, {name: b, x: 500, y: 0, rate: 100000}]")]
    [InlineData("stations: [{name: a, x: 0, y: 0}, {name: b, x: 9, y: 0}]\nhome: {x: 9000, y: 0}\nhours: {from: '07:00', to: '17:00'}")]
    public void Unusual_missions_run_their_rounds(string stations) =>
        Assert.Equal(50, (int)Json(_folder.Write("m.yaml", stations + "\ntravel: {speed: 1}"), "--cycles", "50")["cycles"]!);

    [Theory]
    [InlineData("--cycles 0", "at least 1")]
    [InlineData("--cycles many", "it takes a whole number")]
    [InlineData("--seed 99999999999", "it takes a whole number")]
    [InlineData("--runs 0", "from 1 to")]
    [InlineData("--duration soon", "--duration")]
    [InlineData("--pattern lumpy", "lumpy")]
    [InlineData("--events log.csv --pattern bursts", "Leave one out")]
    [InlineData("--events log.csv", "two different times")]
    [InlineData("--truth m.yaml", "none of the mission's stations")]
    public void Bad_input_is_explained(string options, string explanation)
    {
        Dictionary<string, string> files = new()
        {
            ["log.csv"] = _folder.Write("log.csv", "station,time\ns1,2024-05-01 12:00\n"),
            ["m.yaml"] = _folder.Write("m.yaml", Pair),
        };

        Run([Paper, .. options.Split(' ').Select(word => files.GetValueOrDefault(word, word))]).AssertRefused(explanation);
    }

    private static JsonNode Json(params string[] args) => JsonNode.Parse(Run([.. args, "--json"]).Succeeded)!;

    private static CommandResult Run(params string[] args) => CommandResult.Of(SimulateCommand.Create(), args);
}

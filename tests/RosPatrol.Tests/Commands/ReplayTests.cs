using System.Text.Json.Nodes;
using RosPatrol.Commands;
using RosPatrol.Executive.Events;
using RosPatrol.Formats.Missions;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Simulation.Trials;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

/// <summary><c>simulate --events</c> on logs that are made up here, by missions that know no rate.</summary>
public sealed class ReplayTests : IDisposable
{
    private const double HourS = 3600;
    private const string Four = "stations: [{name: a}, {name: b}, {name: c}, {name: d}]\ntravel: {legs: [20min, 40min, 20min, 40min]}\n";

    private static readonly (string, double)[] SparseGaps = [("a", 40), ("b", 10), ("c", 25), ("d", 5)];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void On_a_sparse_log_learning_beats_the_best_equal_hold_and_adaptive_is_advised()
    {
        var json = Json(Four, Sparse(), "--compare", "--runs", "24");

        var agesS = json["comparison"]!.AsArray().ToDictionary(each => (string)each!["policy"]!, each => (double)each!["worst_age_s"]!);
        Assert.InRange(agesS["cyclic"] / agesS["equal"], 0, 0.9);
        Assert.InRange(agesS["adaptive"] / agesS["equal"], 0, 0.5);
        Assert.Matches("adaptive|feedback", (string)json["suggested_policy"]!);
    }

    [Fact]
    public void The_advice_comes_without_being_asked_for()
    {
        var log = Sparse();

        Assert.Contains("For this log, 'policy: adaptive' suits best", Run(Four, log).Succeeded);
        Assert.Contains("For this log, keep 'policy: adaptive'", Run(Four + "policy: adaptive", log).Succeeded);
    }

    [Fact]
    public void The_equal_hold_is_as_good_as_any_that_a_user_tries_and_gives_what_is_shown()
    {
        var log = Sparse();
        double AgeWith(double holdS) =>
            (double)Json(Four + $"hold: {{min: {holdS:R}s, max: {holdS:R}s}}", log, "--runs", "8")["worst_age_s"]!;

        var equal = Json(Four, log, "--compare", "--runs", "8")["comparison"]!.AsArray()[^1]!;

        Assert.Equal(1, AgeWith((double)equal["hold_s"]!) / (double)equal["worst_age_s"]!, 1e-6);
        Assert.All([600, 3 * HourS, 12 * HourS, 100 * HourS], holdS => Assert.InRange((double)equal["worst_age_s"]!, 0, AgeWith(holdS)));
    }

    [Fact]
    public void The_interval_of_some_runs_holds_the_mean_of_many()
    {
        var mission = MissionFile.Load(_folder.Write("m.yaml", Four)).Mission;
        Detection[] log = [.. Events(SparseGaps).OrderBy(detection => detection.Time)];
        PatrolSummary Replay(int seed, int runs) =>
            new PolicyTrials(mission, Scenario.Replay(seed, log)) { Runs = runs }.Run([], _ => { }, TestContext.Current.CancellationToken)[0];
        var truthS = Replay(99, 200).WorstAgeS;

        var held = Enumerable.Range(0, 20).Select(seed => Replay(seed, 12)).Count(few => Math.Abs(few.WorstAgeS - truthS) < few.WorstAgeMarginS);

        Assert.InRange(held, 16, 20);
    }

    [Fact]
    public void A_deal_moves_each_station_with_its_own_events_and_limits()
    {
        var mission = Four.Replace("{name: b}", "{name: b, hold: {min: 1min, max: 1min}}").Replace("{name: c}", "{name: c, enabled: false}");

        var json = Json(mission, Log(("a", 1), ("b", 1)), "--runs", "6", "--cycles", "200");

        var stations = json["stations"]!.AsArray();
        Assert.Equal(["a", "b", "d"], stations.Select(station => (string)station!["name"]!));
        Assert.Equal(200 * 60, (double)stations[1]!["watched_s"]!, 1e-3);
        Assert.Equal(0, (double)stations[2]!["events"]!);
    }

    [Theory]
    [InlineData("{speed: 1}", ", x: 0, y: 0", ", x: 100, y: 100", ", x: 100, y: 0", ", x: 0, y: 100")]
    [InlineData("{matrix: [[0, 900, 100, 100], [900, 0, 100, 100], [100, 100, 0, 900], [100, 100, 900, 0]]}", "", "", "", "")]
    public void Every_deal_keeps_the_shortest_tour(string travel, string a, string b, string c, string d)
    {
        var mission = $"stations: [{{name: a{a}}}, {{name: b{b}}}, {{name: c{c}}}, {{name: d{d}}}]\ntravel: {travel}\norder: shortest\n";

        var json = Json(mission + "hold: {min: 10s, max: 10s}", Sparse(), "--runs", "5", "--cycles", "10");

        // Ten rounds of four legs and four holds, without the last leg.
        Assert.Equal((10 * 440) - 100, (double)json["duration_s"]!, 1e-6);
        Assert.Equal(["a", "b", "c", "d"], json["stations"]!.AsArray().Select(station => (string)station!["name"]!));
    }

    [Fact]
    public void A_station_that_is_never_seen_is_named_and_has_half_the_log_as_its_age()
    {
        var log = Log(("a", 2), ("b", 2), ("c", 2));

        var (json, text) = (Json(Four, log), Run(Four, log, "--compare").Succeeded);

        Assert.Equal((double)json["duration_s"]! / 2, (double)json["max_mean_age_s"]!, 1e-3);
        Assert.Equal((double)json["max_mean_age_s"]!, (double)json["stations"]![3]!["mean_age_s"]!);
        Assert.Equal(["d"], json["stations_without_delay"]!.AsArray().Select(name => (string)name!));
        Assert.Contains("predicted. It leaves out 'd'.", text);
        Assert.Contains("* Under adaptive the delay leaves out 'd'", text);
    }

    /// <summary>Poisson events for 100 days, with these mean gaps in hours.</summary>
    private static IEnumerable<Detection> Events((string Name, double GapH)[] stations)
    {
        var random = new Random(1);
        foreach (var (name, gapH) in stations)
        {
            for (var hours = 0.0; (hours -= gapH * Math.Log(1 - random.NextDouble())) < 100 * 24;)
            {
                yield return new Detection(1.7e9 + (hours * HourS), name);
            }
        }
    }

    private string Sparse() => Log(SparseGaps);

    private string Log(params (string Name, double GapH)[] stations) => _folder.Write(
        "log.csv", string.Join('\n', Events(stations).Select(each => $"{each.Station},{DateTime.UnixEpoch.AddSeconds(each.Time):s}Z").Prepend("station,time")));

    private JsonNode Json(string mission, string log, params string[] options) => JsonNode.Parse(Run(mission, log, [.. options, "--json"]).Succeeded)!;

    private CommandResult Run(string mission, string log, params string[] options) =>
        CommandResult.Of(SimulateCommand.Create(), [_folder.Write("m.yaml", mission), "--events", log, .. options]);
}

using System.Text.Json;
using RosPatrol.Commands;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

public sealed class FleetCommandTests : IDisposable
{
    private static readonly string Fleet = Repository.PathOf("config/fleet.yaml");
    private static readonly string Paper = Repository.PathOf("config/paper.yaml");

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_plan_has_each_robots_visits_and_the_whole_fleets_figures()
    {
        var result = Plan(Fleet, "--json");

        var robots = result.Json.GetProperty("robots").EnumerateArray().ToArray();
        Assert.Equal(["west", "east", "north"], robots.Select(robot => robot.GetProperty("name").GetString()));
        Assert.Equal(["barn", "feeder", "orchard", "pond"], Column(robots[0], "visits", "station").Select(name => name.GetString()).Order());
        Assert.Equal(12, robots.SelectMany(robot => Column(robot, "visits", "station")).Select(name => name.GetString()).Distinct().Count());
        Assert.Equal(robots.Max(DelayS), DelayS(result.Json));
        Assert.Equal(1, Column(result.Json, "stations", "share").Sum(share => share.GetDouble()), 1e-9);
        Assert.Empty(result.Error);
    }

    [Fact]
    public void The_delay_falls_from_the_papers_with_one_robot_to_the_longest_mean_gap_with_one_for_each_station()
    {
        var plan = Plan(Paper, "--up-to", "7", "--json").Json;

        double[] hours = [.. plan.GetProperty("by_robots").EnumerateArray().Select(size => DelayS(size) / 3600)];
        Assert.Equal(10.267, hours[0], 0.001);
        Assert.Equal(hours.OrderDescending(), hours);
        Assert.Equal(1 / 0.5, hours[^1], 1e-9);
        Assert.Equal(DelayS(plan), DelayS(Plan(Paper, "--robots", "1", "--json").Json));
        Assert.Matches(@"\n 2 +[\d.]+ h +[\d.]+% shorter", Plan(Paper, "--up-to", "2").Succeeded);
    }

    [Fact]
    public void The_simulation_of_a_fleet_agrees_with_its_plan()
    {
        var simulated = CommandResult.Of(SimulateCommand.Create(), Fleet, "--cycles", "3000", "--json").Json;

        var planned = Plan(Fleet, "--json").Json;
        Assert.Equal(3000, simulated.GetProperty("cycles").GetDouble());
        Assert.Equal(3, simulated.GetProperty("robots").GetArrayLength());
        Assert.All(
            Column(simulated, "stations", "mean_delay_s").Zip(Column(planned, "stations", "expected_delay_s")),
            pair => Assert.Equal(1, pair.First.GetDouble() / pair.Second.GetDouble(), 0.05));
        Assert.Equal(1, Column(simulated, "stations", "share").Sum(share => share.GetDouble()), 1e-9);
    }

    [Fact]
    public void Policies_are_compared_on_a_log_of_a_site_that_no_one_robot_could_cover()
    {
        var mission = _folder.Write("far.yaml", """
            stations: [{name: a, x: 0, y: 10}, {name: b, x: 0, y: 30}, {name: c, x: 5000, y: 10}, {name: d, x: 5000, y: 30}]
            travel: {speed: 1}
            endurance: 20min
            recharge: 10min
            robots: [{name: west, home: {x: 0, y: 0}}, {name: east, home: {x: 5000, y: 0}}]
            """);
        var log = _folder.Write("log.csv", "station,time\n" + string.Concat(Enumerable.Range(0, 40).Select(row => $"{"abcd"[row % 4]},{100 * row}\n")));

        var result = CommandResult.Of(SimulateCommand.Create(), mission, "--events", log, "--compare", "--json").Json;

        Assert.Equal("equal", Column(result, "comparison", "policy").Last().GetString());
    }

    [Fact]
    public void Aircraft_that_share_a_home_are_warned_of() =>
        Assert.Contains("RosPatrol does not keep vehicles apart", Plan(Repository.PathOf("config/drone.yaml"), "--robots", "2").Error);

    [Theory]
    [InlineData("robots: [{name: a}, {name: a}]", "another robot has this name")]
    [InlineData("robots: [a, 2nd]", "ROS namespace")]
    [InlineData("robots: [a,\n  {name: b, recharge: 1h}]", "line 4", "robot 'b'", "endurance")]
    [InlineData("robots: [{name: a, sped: 3}]", "'speed'")]
    [InlineData("robots: 101", "from 1 to 100")]
    [InlineData("lease: 2min", "a lease is for a fleet")]
    [InlineData("robots: 2\nlease: 1", "at least 5 s")]
    public void A_bad_fleet_is_refused(string lines, params string[] parts) =>
        Plan(_folder.Write("m.yaml", $"stations: [{{name: s, x: 0, y: 0}}]\ntravel: {{speed: 1}}\n{lines}")).AssertRefused(parts);

    [Fact]
    public void A_command_for_one_patrol_asks_which_robot_is_meant()
    {
        CommandResult.Of(ReportCommand.Create(), Fleet).AssertRefused("--robot", "'west', 'east', 'north'");

        Assert.Contains("4 stations", CommandResult.Of(ReportCommand.Create(), Fleet, "--robot", "east").Succeeded);
        CommandResult.Of(ReportCommand.Create(), Repository.PathOf("tests/Fixtures/v3/patrol.db"), "--robot", "east").AssertRefused("its log alone");
    }

    public void Dispose() => _folder.Dispose();

    private static CommandResult Plan(params string[] args) => CommandResult.Of(PlanCommand.Create(), args);

    private static double DelayS(JsonElement plan) => plan.GetProperty("max_expected_delay_s").GetDouble();

    private static IEnumerable<JsonElement> Column(JsonElement json, string list, string field) =>
        json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(field));
}

using System.Text.Json;
using RosPatrol.Commands;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

public sealed class PlanCommandTests : IDisposable
{
    private const string Square = """
        stations:
          - {name: a, x: 0, y: 0}
          - {name: "[red]c", x: 100, y: 100}
          - {name: b, x: 100, y: 0}
          - {name: d, x: 0, y: 100}
        travel: {speed: 2}

        """;

    private readonly ScratchFolder _folder = new();

    [Fact]
    public void The_papers_example_gives_the_papers_figures()
    {
        var plan = CommandResult.Of(PlanCommand.Create(), Repository.PathOf("config/paper.yaml"), "--json").Json;

        Assert.Equal(["period_s", "travel_s", "max_expected_delay_s", "max_expected_age_s", "visits", "stations"], Fields(plan));
        Assert.Equal(["station", "hold_s"], Fields(plan.GetProperty("visits")[0]));
        Assert.Equal(["name", "rate_per_hour", "expected_delay_s", "expected_age_s", "share"], Fields(plan.GetProperty("stations")[0]));
        Assert.Equal(4.5856, plan.GetProperty("period_s").GetDouble() / 3600, 1e-4);
        Assert.Equal(10.267, plan.GetProperty("max_expected_delay_s").GetDouble() / 3600, 1e-3);
        Assert.Equal(0.6555, plan.GetProperty("visits")[5].GetProperty("hold_s").GetDouble() / 3600, 1e-4);
    }

    [Theory]
    [InlineData(1, 200, 200)]
    [InlineData(150, 0, 0)]
    public void The_bound_is_never_above_the_travel(int radius, double travelS, double boundS)
    {
        var mission = _folder.Write("m.yaml", $"{Square}sensor: {{radius: {radius}}}");
        var plan = CommandResult.Of(PlanCommand.Create(), mission, "--json").Json;

        Assert.Equal(travelS, plan.GetProperty("travel_s").GetDouble(), 1e-6);
        Assert.Equal(boundS, plan.GetProperty("travel_lower_bound_s").GetDouble(), 1e-6);
    }

    [Fact]
    public void The_table_sets_the_plan_beside_the_best_equal_hold()
    {
        var result = CommandResult.Of(PlanCommand.Create(), Repository.PathOf("config/paper.yaml"));
        Assert.All(["10.27 h", "18.14 h", "43.4% shorter", "2.62% in travel time"], figure => Assert.Contains(figure, result.Succeeded));
        Assert.Empty(result.Error);
    }

    [Fact]
    public void The_rover_example_plans_without_a_warning() =>
        Assert.Equal(
            (0, ""),
            CommandResult.Of(PlanCommand.Create(), Repository.PathOf("config/rover.yaml")) is var result
                ? (result.Status, result.Error)
                : default);

    [Fact]
    public void A_chosen_order_comes_with_its_bound()
    {
        var plan = Plan(Square, "--json", "--time-limit", "30", "--seed", "3", "--epsilon", "0%").Json;
        Assert.Equal(200, plan.GetProperty("travel_s").GetDouble(), 1e-9);
        Assert.Equal(200, plan.GetProperty("travel_lower_bound_s").GetDouble(), 1e-6);
        Assert.Contains("proved the shortest", Plan(Square).Succeeded);
    }

    [Fact]
    public void A_name_is_not_taken_for_markup() => Assert.Contains("[red]c", Plan(Square).Succeeded);

    [Fact]
    public void An_endless_stay_is_null()
    {
        var plan = Plan("stations: [{name: a, x: 0, y: 0}]\ntravel: {speed: 1}", "--json").Json;
        Assert.Equal(JsonValueKind.Null, plan.GetProperty("period_s").ValueKind);
        Assert.Equal(JsonValueKind.Null, plan.GetProperty("visits")[0].GetProperty("hold_s").ValueKind);
    }

    // A thousandth of a degree along the equator is 111.32 m.
    [Fact]
    public void Latitude_and_longitude_are_shown_in_metres() =>
        Assert.Contains(
            "111.3 m", Plan("stations: [{name: a, lat: 0, lon: 30}, {name: b, lat: 0, lon: 30.001}]\ntravel: {speed: 1}").Succeeded);

    [Theory]
    [InlineData("{name: b, lat: 47.4, lon: 8.501}]\nendurance: 2min", "longer than the endurance of 2 min")]
    [InlineData("{name: b, lat: 47.4, lon: 8.501, rate: 3/year}]", "hardly see them")]
    [InlineData("{name: b, lat: 47.4, lon: 8.501, hold: {max: 1s}}]", "keeps 'b' from a fair share")]
    [InlineData("{name: b, lat: 8.5, lon: 47.4}]", "'b'. Are lat and lon swapped?")]
    public void A_doubtful_plan_comes_with_a_warning(string rest, string warning)
    {
        var result = Plan($"travel: {{speed: 1}}\nstations: [{{name: a, lat: 47.4, lon: 8.5}}, {rest}", "--json");
        Assert.Equal(2, result.Json.GetProperty("visits").GetArrayLength());
        Assert.Contains(warning, result.Error);
    }

    [Fact]
    public void A_problem_found_while_planning_gets_its_line() => Plan("""
        stations:
          - {name: a, x: 1, y: 9}
          - {name: b, x: 9, y: 9}
        travel: {speed: 1}
        geofence: {polygon: [{x: 0, y: 0}, {x: 10, y: 0}, {x: 10, y: 10}, {x: 8, y: 10}, {x: 5, y: 2}, {x: 2, y: 10}, {x: 0, y: 10}]}
        """).AssertRefused("m.yaml, line 3", "leaves the geofence");

    [Theory]
    [InlineData("--time-limit", "-1")]
    [InlineData("--time-limit", "soon")]
    [InlineData("--epsilon", "-0.1")]
    [InlineData("--iterations", "-1")]
    public void A_bad_option_is_named(string option, string value) => Plan(Square, option, value).AssertRefused(option);

    public void Dispose() => _folder.Dispose();

    private static IEnumerable<string> Fields(JsonElement json) => json.EnumerateObject().Select(field => field.Name);

    private CommandResult Plan(string mission, params string[] options) =>
        CommandResult.Of(PlanCommand.Create(), [_folder.Write("m.yaml", mission), .. options]);
}

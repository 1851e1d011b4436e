using RosPatrol.Commands;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Tests.Missions;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Import;

/// <summary>The files in <c>tests/Fixtures/imports</c>, each of a kind that is easily misread. The reference has 4 events a station in 189 h.</summary>
public sealed class MisreadFileTests : ImportTest
{
    private static readonly string Files = Repository.PathOf("tests/Fixtures/imports");

    [Theory]
    [InlineData("stations.csv --events events-reference.csv", 4 / 189.0, 4 / 189.0)]
    [InlineData("stations.csv --events 01a-time-hhmm.csv", 4 / 189.0, 4 / 189.0)]
    [InlineData("stations.csv --events 01b-time-hhmmss.csv", 4 / 189.0, 4 / 189.0)]
    [InlineData("stations.csv --events 01d-time-day-fraction.csv", 4 / 189.0, 4 / 189.0)]
    [InlineData("stations.csv --events 01e-year-month-day.csv", 4 / 189.0, 4 / 189.0)]
    [InlineData("stations.csv --events 02a-count-column.csv", 4 / 168.0, 0.5 / 168)]
    [InlineData("stations.csv --events 02a-count-column.csv --column events=count", 160 / 216.0, 0.5 / 216)]
    [InlineData("stations.csv --events 02b-observation-type.csv", 4 / 162.0, 0.5 / 162)]
    [InlineData("stations.csv --events events-reference.csv --deployments 02d-problem-periods.csv", 4 / 240.0, 4 / 240.0)]
    [InlineData("stations.csv --events 07-clock-reset.csv --since 2024-05-12", 4 / 189.0, 3 / 189.0)]
    [InlineData("stations.csv --events 08-own-export.csv --deployments 08-own-visits.csv", 2.4, 16)]
    [InlineData("09-deployments.csv --events 09-images.csv --deployments 09-deployments.csv", 4 / 240.0, 4 / 240.0)]
    [InlineData("stations.csv --events 09-images.csv --deployments 09-deployments.csv", 4 / 240.0, 4 / 240.0)]
    [InlineData("09b-deployments.csv --events 09b-observations.csv", 4 / 1440.0, 4 / 240.0)]
    [InlineData("09b-deployments.csv --events 09b-observations.csv --deployments 09b-deployments.csv --column name=deploymentID", 4 / 1440.0, 4 / 240.0)]
    [InlineData("09b-deployments.csv --events 09b-observations.csv --column station=locationName", 4 / 1440.0, 4 / 240.0)]
    [InlineData("stations.csv --events 13-confidence.csv --where confidence>=0.5", 2 / 162.0, 3 / 162.0)]
    [InlineData("stations.csv --events 13-confidence.csv --where confidence!=0.10", 2 / 162.0, 3 / 162.0)]
    [InlineData("stations.csv --events 13-confidence.csv --where time>2024-05-13 --where time<=2024-05-20", 3 / 135.0, 3 / 135.0)]
    public void Rates(string command, double first, double second)
    {
        Assert.Equal([first, second], Case(command).Stations.Select(station => station.Rate!.Value * 3600), (one, other) => Math.Abs(one / other - 1) < 1e-4);
        Assert.DoesNotContain("warning", Said);
    }

    [Theory]
    [InlineData("03-hemisphere-in-header.csv", "A -33.501 -70.6, B -33.502 -70.603")]
    [InlineData("04b-altitude-above-sea.csv --home-elevation 1200", "A 46.501 7.5 40, B 46.502 7.503 65")]
    [InlineData("04c-altitude-msl.csv", "A 46.501 7.5, B 46.502 7.503")]
    [InlineData("04c-altitude-msl.csv --altitude 30", "A 46.501 7.5, B 46.502 7.503")]
    [InlineData("04a-below-home.waypoints --altitude 30", "wp1 46.501 7.5, wp2 46.502 7.503")]
    [InlineData("06a-after-return.waypoints", "wp1 46.501 7.5 30, wp2 46.501 7.5015 30")]
    [InlineData("06c-closed-loop.waypoints", "wp1 46.501 7.5 30, wp2 46.501 7.5015 30, wp3 46.502 7.5015 30")]
    [InlineData("10a-route-graph.geojson", "0 1.5m 2m, 1 8m 2m")]
    [InlineData("10b-route-graph-no-crs.geojson", "0 1.5m 2m, 1 8m 2m")]
    [InlineData("10c-places.kml", "Feeder 46.501 7.5, Pond 46.502 7.503")]
    [InlineData("10d-poses-no-header.csv --column x=1 --column y=2", "wp1 1.5m 2m, wp2 8.5m 3m, wp3 4m 7.5m")]
    [InlineData("10d-poses-no-header.csv --column x=1.5 --column y=2.0", "wp1 1.5m 2m, wp2 8.5m 3m, wp3 4m 7.5m")]
    [InlineData("10e-qgis-wkt.csv", "A 46.501 7.5001, B 46.502 7.5031")]
    [InlineData("14d-units-row.csv", "A 46.501 7.5, B 46.502 7.503")]
    public void Places(string command, string expected)
    {
        Assert.Equal(expected, Listed(Case(command)));
        Assert.DoesNotContain("warning", Said);
    }

    [Theory]
    [InlineData("04a-below-home.waypoints", "line 4: 'wp1' is 560 m below home.*--altitude")]
    [InlineData("04b-altitude-above-sea.csv", "line 2: 'A' is 1,240 m.*above sea level.*--home-elevation")]
    [InlineData("stations.csv --events 07-clock-reset.csv", "line 5: '2000-01-01 00:03:10'.*--since 2024-05-12")]
    [InlineData("stations.csv --events 08-own-export.csv", "in turn.*--deployments")]
    [InlineData("11b-heading-radians.csv", "looks like radians.*--column yaw=heading")]
    public void Warnings(string command, string pattern)
    {
        Case(command);
        Assert.Matches($"warning: .*{pattern}", Said);
    }

    [Theory]
    [InlineData("05-litchi.csv", "line 2", "above terrain", "--altitude")]
    [InlineData("10d-poses-no-header.csv", "the header is missing", "--column lat=NUMBER")]
    [InlineData("14a-other.yaml", "this YAML is of no known kind")]
    [InlineData("stations.csv --events 14b-detector.json", "events must be a table, not JSON")]
    [InlineData("stations.csv --events 09b-observations.csv", "no event is at a station", "--deployments FILE")]
    [InlineData("stations.csv --events events-reference.csv --deployments 09b-deployments.csv", "no deployment is at a station")]
    [InlineData("stations.csv --events 13-confidence.csv --where confidenc>0.5", "Did you mean 'confidence'?")]
    [InlineData("stations.csv --events 13-confidence.csv --where station>1", "line 2", "is not a number")]
    public void Refusals(string command, params string[] parts) => CommandResult.Of(ImportCommand.Create(), Words(command)).AssertRefused(parts);

    [Fact]
    public void Litchi_gives_its_speed_its_stays_and_its_order()
    {
        var mission = Case("05-litchi.csv --altitude 30");
        Assert.Equal((8, StationOrder.Listed), (mission.Travel.Speed, mission.Order));
        Assert.Equal([20, 30, 20, null], mission.Stations.Select(station => station.Hold.MinS));
    }

    [Fact]
    public void A_route_graph_gives_its_frame() => Assert.Equal("map", Case("10a-route-graph.geojson").Frame);

    [Fact]
    public void The_advice_on_radians_gives_the_yaws() =>
        Assert.Equal([1.57, -3.14, 0], Case("11b-heading-radians.csv --column yaw=heading").Stations.Select(station => Math.Round(station.Yaw!.Value, 6)));

    [Fact]
    public void A_replay_lasts_as_long_as_the_dates_say() => Assert.Equal(
        189 * 3600,
        CommandResult.Of(SimulateCommand.Create(), Words("mission.yaml --events 01a-time-hhmm.csv --runs 1 --json")).Json.GetProperty("duration_s").GetDouble(),
        1.0);

    [Fact]
    public void A_map_is_named_by_its_YAML_file() =>
        CommandResult.Of(PlanCommand.Create(), Words("14c-map-image.yaml")).AssertRefused("name the map's YAML file, not its image");

    [Fact]
    public void An_export_says_that_a_height_is_negative()
    {
        var yaml = CommandResult.Of(ImportCommand.Create(), Words("04a-below-home.waypoints")).Succeeded + "altitude: 30\n";
        Assert.Equal(-560, MissionText.Parse(yaml).Stations[0].Z);
        CommandResult.Of(ExportCommand.Create(), "plan", Folder.Write("m.yaml", yaml), "--format", "waypoints").AssertRefused("'z: -560'", "negative");
    }

    private static string[] Words(string command) =>
        [.. command.Split(' ').Select(word => File.Exists(Path.Combine(Files, word)) ? Path.Combine(Files, word) : word), .. Zone(command)];

    private static string[] Zone(string command) => command.Contains("--events") ? ["--time-zone", "UTC"] : [];

    private Mission Case(string command) => ImportFile(Words(command)[0], Words(command)[1..]);
}

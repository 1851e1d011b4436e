using System.Text.Json;
using RosPatrol.Commands;
using RosPatrol.Tests.Import;

namespace RosPatrol.Tests.Export;

public sealed class ExportPlanTests : ImportTest
{
    // The limits fix the holds, so that they are known.
    private const string Mission = """
        stations:
          - {name: pond, lat: 0.001, lon: 30, yaw: 90deg, hold: {min: 40s, max: 40s}}
          - {name: gate, x: 111.31949, y: 0, z: 45, hold: {min: 90s, max: 90s}}
        origin: {lat: 0, lon: 30}
        travel: {speed: 4}
        altitude: 30

        """;

    private const string Rover = """
        stations: [{name: pond, lat: 0.001, lon: 30}, {name: gate, lat: 0, lon: 30.001}]
        home: {lat: 0, lon: 30}
        travel: {speed: 4}
        order: listed
        hold: {max: 30s}

        """;

    [Fact]
    public void A_waypoints_file_takes_off_holds_and_jumps_back_to_the_first_stop() => Assert.Equal(
        """
        QGC WPL 110
        0 1 0 16 0 0 0 0 0.001 30 0 1
        1 0 3 22 0 0 0 0 0.001 30 30 1
        2 0 2 178 1 4 -1 0 0 0 0 1
        3 0 3 16 40 0 0 360 0.001 30 30 1
        4 0 3 16 90 0 0 0 0 30.001 45 1
        5 0 2 177 3 32767 0 0 0 0 0 1
        6 0 2 20 0 0 0 0 0 0 0 1

        """,
        Export(Mission, "--format", "waypoints").Succeeded.Replace('\t', ' '));

    [Theory]
    [InlineData("loop.plan")]
    [InlineData("loop.waypoints")]
    [InlineData("loop.geojson")]
    [InlineData("loop.kml")]
    [InlineData("loop.kmz")]
    public void Each_format_imports_again_with_its_places_and_holds(string name)
    {
        Assert.Empty(Export(Mission, "-o", Folder.PathOf(name)).Succeeded);
        Assert.Equal(
            [(Geo(0.001, 30), 30, 40), (Geo(0, 30.001), 45, 90)],
            ImportFile(Folder.PathOf(name)).Stations.Select(station => (station.Place!, station.Z!.Value, station.Hold.MinS!.Value)));
    }

    [Theory]
    [InlineData("loop.geojson")]
    [InlineData("loop.kml")]
    public void A_map_keeps_names_rates_weights_yaws_and_the_speed(string name)
    {
        Assert.Empty(Export(Mission.Replace("name: pond", "name: '<b>&]]>', rate: 3/day, weight: 2.5"), "-o", Folder.PathOf(name)).Succeeded);
        var mission = ImportFile(Folder.PathOf(name));
        var pond = mission.Stations[0];
        Assert.Equal(("<b>&]]>", 3, 2.5, Math.PI / 2, 4), (pond.Name, Math.Round(pond.Rate!.Value * 86400, 9), pond.Weight, pond.Yaw, mission.Travel.Speed));
    }

    [Fact]
    public void A_plan_file_loops_and_carries_the_fence()
    {
        const string Fence = "geofence: {polygon: [{lat: -1, lon: 29}, {lat: -1, lon: 31}, {lat: 1, lon: 30}]}";
        var plan = Export(Mission + Fence, "--format", "plan").Json;
        JsonElement[] items = [.. plan.GetProperty("mission").GetProperty("items").EnumerateArray()];

        Assert.Equal([22, 178, 16, 16, 177, 20], items.Select(item => item.GetProperty("command").GetInt32()));
        Assert.Equal(items[2].GetProperty("doJumpId").GetInt32(), items[4].GetProperty("params")[0].GetInt32());
        Assert.Equal(JsonValueKind.Null, items[3].GetProperty("params")[3].ValueKind);
        Assert.Equal(
            "[-1,31]", JsonSerializer.Serialize(plan.GetProperty("geoFence").GetProperty("polygons")[0].GetProperty("polygon")[1]));
    }

    [Fact]
    public void GeoJson_has_longitude_first_and_a_closed_round() => Assert.Equal(
        "[[30,0.001],[30.001,0],[30,0.001]]",
        JsonSerializer.Serialize(Export(Mission).Json.GetProperty("features")[2].GetProperty("geometry").GetProperty("coordinates")));

    [Theory]
    [InlineData(30, false)]
    [InlineData(40, true)]
    public void A_crossing_height_that_the_autopilot_would_not_keep_is_warned_of(int height, bool isWarned)
    {
        var result = Export(Mission + $"robots: [{{name: one, crossing_height: {height}}}]", "--format", "plan", "--robot", "one");

        Assert.NotEmpty(result.Succeeded);
        Assert.Equal(isWarned, result.Error.Contains("below the crossing_height", StringComparison.Ordinal));
    }

    [Fact]
    public void An_aircraft_needs_heights_and_a_rover_does_not()
    {
        var low = Mission.Replace("altitude: 30", "");
        Export(low, "--format", "plan").AssertRefused("'pond' has no height", "--ground");
        Assert.DoesNotContain("\t22\t", Export(low, "--format", "waypoints", "--ground").Succeeded);
    }

    [Theory]
    [InlineData(12)]
    [InlineData(3, "--ground")]
    [InlineData(3, "--autopilot", "ardupilot")]
    [InlineData(12, "--ground", "--autopilot", "px4")]
    public void A_plan_file_names_its_firmware(int mavAutopilot, params string[] options) => Assert.Equal(
        mavAutopilot, Export(Mission, ["--format", "plan", .. options]).Json.GetProperty("mission").GetProperty("firmwareType").GetInt32());

    [Fact]
    public void A_rovers_hold_must_fit_fifteen_bits_and_the_advice_does()
    {
        var slow = Mission.Replace("90s", "32768s");
        Assert.Contains("\t16\t32768\t", Export(slow, "--format", "waypoints").Succeeded);
        Export(slow, "--format", "waypoints", "--ground").AssertRefused("'gate'", "max: 9h");
        Assert.Contains("\t16\t32400\t", Export(Mission.Replace("90s", "9h"), "--format", "waypoints", "--ground").Succeeded);
    }

    [Fact]
    public void ArduPilot_gets_whole_seconds_and_a_note_of_what_it_loses()
    {
        var brief = Mission.Replace("40s", "0.3s").Replace("90s", "89.7s");
        var result = Export(brief, "--format", "waypoints");
        Assert.Matches(@"\t16\t1\t.*\n.*\t16\t90\t", result.Succeeded);
        Assert.Matches("whole seconds(?s:.*)yaw", result.Error);

        result = Export(brief, "--format", "waypoints", "--autopilot", "px4");
        Assert.Contains("\t16\t89.7\t", result.Succeeded);
        Assert.DoesNotMatch("whole seconds|yaw", result.Error);
    }

    [Theory]
    [InlineData(496, "plan", null)]
    [InlineData(497, "plan", "PX4 on most flight controllers holds about 500")]
    [InlineData(600, "waypoints", null)]
    [InlineData(800, "waypoints", "804 items")]
    public void A_mission_too_long_for_the_usual_flight_controller_gets_a_note(int stations, string format, string? note)
    {
        var rows = Enumerable.Range(0, stations).Select(index => $"{{name: s{index}, x: {index}, y: 0}}");
        var mission = $"stations: [{string.Join(", ", rows)}]\norigin: {{lat: 1, lon: 2}}\naltitude: 9\ntravel: {{speed: 5}}\norder: listed";
        var result = Export(mission, "--format", format);

        Assert.NotEmpty(result.Succeeded);
        Assert.Equal(note is not null, result.Error.Contains(note ?? " items", StringComparison.Ordinal));
    }

    // At 4 m/s on the ground, the pond is 27.6 s from home, the gate 27.8 s, and they are 39.2 s apart. 70% of the endurance must cover
    // the way out, the holds and legs, and twice the way back: 182.5 s for a first round with holds of 30 s, and 138.4 s for each further one.
    [Theory]
    [InlineData("endurance: 720s", "16:30 16:30 177:2 20", "3 rounds of the plan")]
    [InlineData("endurance: 500s", "16:30 16:30 177:1 20", "2 rounds of the plan")]
    [InlineData("endurance: {moving: 500s, holding: 50000s}", "16:30 16:30 177:2 20", "3 rounds of the plan")]
    [InlineData("endurance: 300s", "16:30 16:30 20", "1 round of the plan")]
    [InlineData("endurance: 250s", "16:26 16:26 20", "shorter holds")]
    [InlineData("endurance: 170s", "16:30 20", "leaves out 'gate'")]
    public void With_an_endurance_the_mission_fits_one_charge(string endurance, string items, string note)
    {
        var result = Export(Rover + endurance, "--format", "waypoints", "--ground");

        var commands = result.Succeeded.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(3).Select(line => line.Split('\t'));
        Assert.Equal(items, string.Join(' ', commands.Select(item => item[3] switch { "16" => $"16:{item[4]}", "177" => $"177:{item[5]}", _ => item[3] })));
        Assert.Contains(note, result.Error);
    }

    [Fact]
    public void A_first_station_beyond_one_charge_is_refused() =>
        Export(Rover + "endurance: 100s", "--format", "plan", "--ground").AssertRefused("'pond' cannot be reached");

    [Fact]
    public void One_station_is_held_for_as_long_as_the_charge_allows() => Assert.Contains(
        "\t16\t700\t", Export("stations: [{name: a, lat: 1, lon: 2}]\ntravel: {speed: 1}\nendurance: 1000.5", "--format", "waypoints", "--ground").Succeeded);

    [Fact]
    public void One_station_is_an_endless_loiter() => Assert.Contains(
        "\t3\t17\t", Export("stations: [{name: a, lat: 1, lon: 2, z: 9}]\ntravel: {speed: 1}", "--format", "waypoints").Succeeded);

    [Theory]
    [InlineData("stations: [{name: a, x: 1, y: 2, z: 9}]\ntravel: {speed: 1}", "origin")]
    [InlineData("stations: [{name: a}]\ntravel: {legs: [0]}", "no position")]
    [InlineData("stations: []\ntravel: {speed: 1}", "0 visits")]
    [InlineData("stations: [{name: a, lat: 1, lon: 2}, {name: b, lat: 1.1, lon: 2}]\ntravel: {speed: 1}\nhold: {min: 1day}", "more than "
    + "an autopilot can count")]
    public void What_an_autopilot_cannot_fly_is_refused(string mission, string cause)
    {
        Export(mission, "-o", Folder.PathOf("loop.plan")).AssertRefused(cause);
        Assert.False(File.Exists(Folder.PathOf("loop.plan")));
    }

    [Fact]
    public void An_unknown_extension_needs_the_format() => Export(Mission, "-o", Folder.PathOf("loop.shp")).AssertRefused("--format");

    private CommandResult Export(string mission, params string[] options) =>
        CommandResult.Of(ExportCommand.Create(), ["plan", Folder.Write("m.yaml", mission), .. options]);
}

using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;
using RosPatrol.Testing;
using static RosPatrol.Formats.Tests.Missions.MissionText;

namespace RosPatrol.Formats.Tests.Missions;

public sealed class MissionFileTests
{
    private const string Small = "stations:\n  - {name: a, x: 0, y: 0}\n  - {name: b, x: 9, y: 0}\ntravel: {speed: 1}\n";

    [Fact]
    public void Every_key_is_read_into_SI_units()
    {
        var mission = Parse(Everything);

        Assert.Equal<Station>(
            [
                new("feeder") { Place = new LocalPlace(12, 3.5), Rate = 0.5 / 3600, Weight = 2.5 },
                new("pond") { Place = new LocalPlace(40, -8), Z = 15, Yaw = Math.PI / 2, Rate = 3.0 / 86400, Hold = new(MaxS: 1200) },
                new("gate") { Place = new GeoPlace(new GeoPoint(47.3977, 8.5456)), Enabled = false },
            ],
            mission.Stations);
        Assert.Equal((4, 5, 120), (mission.Geofence!.Polygon.Length, mission.Geofence.MinZ, mission.Geofence.MaxZ));
        var expected = new Mission
        {
            Stations = mission.Stations,
            Geofence = mission.Geofence,
            Frame = "map",
            Origin = new GeoPoint(47.3975, 8.545),
            Travel = new StraightTravel(ClimbSpeed: 2) { Speed = 0.5, StopCostS = 5, CrossingHeight = 40 },
            Order = StationOrder.Shortest,
            Policy = new FeedbackSettings(2, 30, 3600),
            Hold = new(10, 3600),
            Learning = false,
            Home = new LocalPlace(1, 2),
            Altitude = 30,
            MergeS = 60,
            Hours = new DailyHours(new TimeOnly(7, 0), new TimeOnly(17, 30), TimeZoneInfo.Utc),
            SensorRadius = 25,
            EnduranceS = 1500,
        };
        Assert.Equal(expected, mission);
    }

    [Theory]
    [InlineData("{legs: [1, 2]}", StationOrder.Listed)]
    [InlineData("{matrix: [[0, 40s], [55s, 0]], speed: 2}", StationOrder.Shortest)]
    public void Travel_times_need_no_positions(string travel, StationOrder order) =>
        Assert.Equal(order, Parse($"stations: [{{name: a}}, {{name: b}}]\ntravel: {travel}").Order);

    [Theory]
    [InlineData("recharge: 40min", 2400, false)]
    [InlineData("recharge: {swap: 90}", 90, true)]
    public void A_battery_is_read_and_written(string recharge, double timeS, bool isSwap)
    {
        var mission = Parse(MissionWriter.ToYaml(Parse($"{Small}endurance: {{moving: 1h, holding: 8h}}\nbattery: {{low: 25 %, resume: 0.95}}\n{recharge}")));

        Assert.Equal(
            (3600, 28_800, 0.25, 0.95, new Recharge(timeS, isSwap)),
            (mission.EnduranceS, mission.HoldingEnduranceS, mission.BatteryLow, mission.BatteryResume, mission.Recharge));
    }

    [Theory]
    [InlineData("{from: 7am, to: 5pm, days: Monday to Friday}", "07:00 to 17:00 (Mon-Fri)")]
    [InlineData("{days: [Tues, thu., weekends]}", "all day (Tue, Thu, Sat-Sun)")]
    [InlineData("{from: 22:00, to: 24:00, days: 'fri – mon, wed'}", "22:00 to 00:00 (Mon, Wed, Fri-Sun)")]
    [InlineData("[{from: 6:00, to: 9:00}, {from: 16:00, to: 19:00, days: weekdays, zone: UTC}]", "06:00 to 09:00, 16:00 to 19:00 (Mon-Fri)")]
    public void Hours_are_read_as_people_write_them_and_read_back(string hours, string inWords)
    {
        var mission = Parse($"{Small}hours: {hours}");
        var again = Parse(MissionWriter.ToYaml(mission)).Hours!;

        Assert.Equal((inWords, inWords), (HoursSection.InWords(mission.Hours!), HoursSection.InWords(again)));
        Assert.Equal(hours.Contains("UTC", StringComparison.Ordinal) ? "UTC" : null, again.Zone?.Id);
    }

    [Fact]
    public void Anchors_share_settings_between_stations()
    {
        var mission =
            Parse("stations:\n- &first {name: a, x: 1, y: 2, hold: {max: 9s}}\n- {<<: *first, name: b, x: 5}\ntravel: {speed: 1}");
        Assert.Equal(new Station("b") { Place = new LocalPlace(5, 2), Hold = new(MaxS: 9) }, mission.Stations[1]);
    }

    [Theory]
    [InlineData("travel:", "travle:", 4, "unknown key 'travle'. Did you mean 'travel'?")]
    [InlineData("x: 9", "x: 9, rat: 1", 3, "station 'b': unknown key 'rat'. Did you mean 'rate'?")]
    [InlineData("x: 9", "x: 9, x: 8", 3, "'x' is repeated")]
    [InlineData("x: 9", "x: 9,5", 3, "decimal point")]
    [InlineData("x: 9", "x: .nan", 3, "station 'b': x: '.nan' is not a length")]
    [InlineData("x: 9", "x: 9, rate: -1", 3, "station 'b': rate")]
    [InlineData("x: 9", "x: 9, rate: 2/moon", 3, "station 'b': rate: '/moon' is not a unit")]
    [InlineData("x: 9", "x: 9, weight: 0", 3, "station 'b': weight is 0")]
    [InlineData("x: 9", "x: 9, weight: high", 3, "station 'b': weight: 'high' is not a number")]
    [InlineData("x: 9", "x: 9, hold: 30s", 3, "hold: {min: 10s, max: 1h}")]
    [InlineData("x: 9", "x: 9, lat: 1", 3, "not both")]
    [InlineData("x: 9, ", "", 3, "station 'b': 'x' is missing")]
    [InlineData("name: b", "name: a", 3, "another station has this name")]
    [InlineData("name: b, ", "", 3, "station 2: 'name' is missing")]
    [InlineData("  - {name: b", "\t- {name: b", 3, "not tabs")]
    [InlineData("speed: 1", "speed: 0", 4, "travel.speed")]
    [InlineData("speed: 1", "legs: [1]", 4, "one for each of the 2 stations")]
    [InlineData("speed: 1", "legs: [1, 1], matrix: []", 4, "Keep one of the two")]
    [InlineData("speed: 1", "speed: 1, map: absent.yaml", 4, "no such file")]
    [InlineData("speed: 1}", "speed: 1}\nversion: 2\nfuture: 1", 5, "Update rospatrol")]
    [InlineData("speed: 1}", "speed: 1}\npolicy: ciclic", 5, "Did you mean 'cyclic'?")]
    [InlineData("speed: 1}", "speed: 1}\npolicy: {kind: cyclic, quota: 2}", 5, "option of the feedback policy")]
    [InlineData("speed: 1}", "speed: 1}\npolicy: {kind: feedback, quota: 0}", 5, "policy.quota")]
    [InlineData("speed: 1}", "speed: 1}\nhold:\n  max: 1s\n  min: 2s", 7, "swap them")]
    [InlineData("speed: 1}", "speed: 1}\nhours: {from: 25:00, to: 3:00}", 5, "not a time of day")]
    [InlineData("speed: 1}", "speed: 1}\nhours: {from: 1:00, to: 3:00, zone: Mars}", 5, "not a time zone")]
    [InlineData("speed: 1}", "speed: 1}\nhours:\n- {days: sat}\n- {days: [mon, fry]}", 7, "'fry' is not a day")]
    [InlineData("speed: 1}", "speed: 1}\nhours:\n- {days: sat}\n- {from: 7:00, to: 7:00}", 7, "begin and end at the same time")]
    [InlineData("speed: 1}", "speed: 1}\nhours:\n- {days: sat, zone: UTC}\n- {days: sun, zone: Asia/Tokyo}", 7, "one clock")]
    [InlineData("speed: 1}", "speed: 1}\nhours: {from: 1:00, to: 3:00, days: []}", 5, "at least one day")]
    [InlineData("speed: 1}", "speed: 1}\nhours: 7:00-17:00", 5, "write each window as")]
    [InlineData("speed: 1}", "speed: 1}\nrecharge: 40min", 5, "add, for example, endurance")]
    [InlineData("speed: 1}", "speed: 1}\nendurance: 1h\nrecharge: 0", 6, "recharge is 0")]
    [InlineData("speed: 1}", "speed: 1}\nendurance: 1h\nrecharge:\n  swap: -5s", 7, "recharge.swap is -5")]
    [InlineData("speed: 1}", "speed: 1}\nendurance: 2\nrecharge: 1h", 5, "write its unit")]
    [InlineData("speed: 1}", "speed: 1}\nendurance:\n  moving: 1h\n  holding: 1min", 7, "shorter than endurance.moving")]
    [InlineData("speed: 1}", "speed: 1}\nbattery: {low: 25}", 5, "a percentage such as 25%")]
    [InlineData("speed: 1}", "speed: 1}\nbattery: {low: 85%}", 5, "at least 10 points above")]
    [InlineData("speed: 1}", "speed: 1}\n---\nstations: []", 6, "second document")]
    [InlineData("speed: 1}", "speed: 1}\nhold: &loop [*loop]", 5, "no finished anchor")]
    public void A_mistake_gets_its_line_and_cause(string right, string wrong, int line, string cause)
    {
        var message = Assert.Throws<BadInputException>(() => Parse(Small.Replace(right, wrong))).Message;
        Assert.StartsWith($"m.yaml, line {line}: ", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Endless_nesting_is_refused() =>
        Assert.Contains("nested deeper", Assert.Throws<BadInputException>(() => Parse($"stations: {new string('[', 1_000_000)}")).Message);

    [Theory]
    [InlineData("- {name: a}\n", 200_001, "line 200002: there are more stations than the limit of 200,000")]
    [InlineData("1,", 5_000_001, "line 2: the file has more than the limit of 5,000,000 values")]
    public void A_file_past_a_limit_is_refused_before_it_is_parsed(string piece, int times, string cause) => Assert.Contains(
        cause, Assert.Throws<BadInputException>(() => Parse($"]not YAML\n{string.Concat(Enumerable.Repeat(piece, times))}\n")).Message);

    [Fact]
    public void Aliases_that_multiply_are_refused()
    {
        var levels = Enumerable.Range(1, 40).Select(level => $"k{level}: &a{level} [*a{level - 1}, *a{level - 1}, *a{level - 1}]");
        Assert.Contains(
            "aliases expand", Assert.Throws<BadInputException>(() => Parse($"k: &a0 [x]\n{string.Join('\n', levels)}")).Message);
    }

    [Fact]
    public void A_map_is_found_beside_the_mission_and_a_stored_mission_does_without_it()
    {
        using var folder = new ScratchFolder();
        folder.Write("room.pgm", "P2 2 1 255 254 254");
        folder.Write(
            "room.yaml", "image: room.pgm\nresolution: 10\norigin: [-5, -5, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25");
        var file = MissionFile.Load(folder.Write("m.yaml", Small.Replace("speed: 1", "speed: 1, map: room.yaml, robot_radius: 0.1")));
        Assert.Equal(2, Assert.IsType<MapTravel>(file.Mission.Travel).Grid.Width);
        Assert.Contains("map: room.yaml", MissionWriter.ToYaml(file.Mission, folder.Root));

        File.Delete(folder.PathOf("room.pgm"));
        var stored = MissionFile.ParseStored(MissionWriter.ToYaml(file.Mission), "log", "/");
        Assert.Equal((folder.PathOf("room.yaml"), 0.1), (stored.MissingMap!.File, stored.MissingMap.RobotRadius));
        Assert.Equal(18, stored.Plan(cancellation: TestContext.Current.CancellationToken).Plan.TravelS);
    }
}

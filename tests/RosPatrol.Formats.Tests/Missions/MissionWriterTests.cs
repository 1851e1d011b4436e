using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Tests.Missions;

public sealed class MissionWriterTests
{
    private static readonly string[] AwkwardNames =
    [
        "null", "~", "true", "007", "1e3", "a: b", "#1", "[x], {y}", "*star", "it's \"here\"", "back\\slash", "Étang 北 🦌", "- dash", "<<",
        " padded ", "no\u00A0break", "line\u2028separator", "mark\uFEFFinside",
    ];

    [Fact]
    public void Every_key_reads_back()
    {
        var mission = MissionText.Parse(MissionText.Everything);
        var again = MissionText.Parse(MissionWriter.ToYaml(mission));

        Assert.Equal<Station>(mission.Stations, again.Stations);
        Assert.Equal<Place>(mission.Geofence!.Polygon, again.Geofence!.Polygon);
        Assert.Equal(
            mission, again with { Stations = mission.Stations, Geofence = again.Geofence with { Polygon = mission.Geofence.Polygon } });
    }

    [Fact]
    public void Robots_read_back()
    {
        var mission = MissionText.Parse(MissionText.Everything + """

            lease: 2min
            robots:
              - north
              - {name: "on", home: {x: 5, y: 6}, speed: 8, crossing_height: 50, endurance: {moving: 1h, holding: 2h},
                 recharge: {swap: 3min}, battery: {low: 30%}}
            """);

        var again = MissionText.Parse(MissionWriter.ToYaml(mission));

        var second = new Robot("on") { Home = new LocalPlace(5, 6), Speed = 8, CrossingHeight = 50, EnduranceS = 3600, HoldingEnduranceS = 7200 };
        Assert.Equal<Robot>([new("north"), second with { Recharge = new(180, IsSwap: true), BatteryLow = 0.3 }], again.Robots);
        Assert.Equal(120, again.LeaseS);
    }

    [Fact]
    public void Any_name_and_any_number_read_back_to_the_last_bit()
    {
        var random = new Random(1);
        double Any() => Math.Pow(10, (random.NextDouble() * 9) - 6);
        Station[] stations =
        [
            .. AwkwardNames.Concat(Enumerable.Range(0, 20).Select(index => $"s{index}")).Select(name => new Station(name)
            {
                Place = random.Next(2) == 0 ? new LocalPlace(Any(), -Any()) : new GeoPlace(new GeoPoint(Any() / 20, -Any() / 20)),
                Z = Any(),
                Yaw = Any() - 500,
                Rate = Any(),
                Hold = new HoldLimits(Any(), 1000 + Any()),
            }),
        ];
        var matrix = new MatrixTravel(
            [.. stations.Select(_ => (System.Collections.Immutable.ImmutableArray<double>)[.. stations.Select(_ => Any())])]);
        var mission =
            new Mission { Stations = [.. stations], Travel = matrix, Origin = new GeoPoint(1, 2), Policy = new CyclicSettings(true) };

        var again = MissionText.Parse(MissionWriter.ToYaml(mission));

        Assert.Equal(stations, again.Stations);
        Assert.Equal(matrix.RowsS.SelectMany(row => row), Assert.IsType<MatrixTravel>(again.Travel).RowsS.SelectMany(row => row));
        Assert.Equal(mission, again with { Stations = mission.Stations, Travel = matrix });
    }

    [Fact]
    public void A_mission_with_no_station_left_reads_back() =>
        Assert.Empty(MissionText.Parse(MissionWriter.ToYaml(MissionText.Parse("stations: []\ntravel: {legs: []}"))).Stations);
}

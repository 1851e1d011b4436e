using RosPatrol.Executive.Missions;

namespace RosPatrol.Tests.Import;

public sealed class WaypointFormatTests : ImportTest
{
    [Fact]
    public void GeoJson_has_longitude_first_and_its_properties_are_columns()
    {
        Assert.Equal<Station>(
            [new("pond") { Place = Geo(47.4, 8.5), Rate = 2.0 / 3600 }, new("wp2") { Place = Geo(47.5, 8.6), Rate = 3.0 / 86400 }],
            Import(Samples.GeoJson).Stations);
        Assert.Contains("skipped 2 features", Said);
    }

    [Fact]
    public void A_GeoJson_line_alone_is_a_route()
    {
        var mission = Import("""{"type": "LineString", "coordinates": [[8, 47], [9, 48], [8, 47]]}""");
        Assert.Equal([Geo(47, 8), Geo(48, 9)], mission.Stations.Select(station => station.Place));
        Assert.Equal(StationOrder.Listed, mission.Order);
    }

    [Fact]
    public void Gpx_waypoints_come_before_routes_and_an_elevation_is_no_height()
    {
        Assert.Equal<Station>(
            [new("pond & reeds") { Place = Geo(47.4, 8.5) }, new("wp2") { Place = Geo(47.5, 8.6) }], Import(Samples.Gpx).Stations);
        Assert.Equal<Station>(
            [new("r1") { Place = Geo(1, 2) }, new("wp2") { Place = Geo(3, 4) }], Import(Samples.Gpx.Replace("wpt", "other")).Stations);
    }

    [Fact]
    public void A_waypoints_file_is_followed_as_an_autopilot_would()
    {
        var mission = Import(Samples.Waypoints);
        Assert.Equal<Station>(
            [
                new("wp1") { Place = Geo(47.1, 8.1), Z = 25, Yaw = -Math.PI / 2, Hold = new(MinS: 40) },
                new("wp2") { Place = Geo(47.2, 8.2), Z = 40 },
                new("wp3") { Place = Geo(47.3, 8.3), Z = 40, Hold = new(MinS: 65) },
            ],
            mission.Stations);
        Assert.Equal((Geo(47, 8), 7, StationOrder.Listed), (mission.Home, mission.Travel.Speed, mission.Order));
    }

    [Fact]
    public void Heights_above_sea_level_are_left_out_when_home_has_none()
    {
        Assert.Equal(
            new Station("wp1") { Place = Geo(47.1, 8.1) },
            Assert.Single(Import("QGC WPL 110\n0\t1\t5\t16\t0\t0\t0\t0\t47.1\t8.1\t415\t1").Stations));
        Assert.Contains("skipped the heights above sea level", Said);
    }

    [Fact]
    public void Heights_above_terrain_are_refused_unless_they_are_replaced()
    {
        var text = Samples.Waypoints.Replace("6 0 0 18", "6 0 10 18");
        Run(text).AssertRefused("line 10", "above terrain", "--altitude");
        Assert.All(Import(text, "--altitude", "30").Stations, station => Assert.Null(station.Z));
    }

    [Fact]
    public void A_local_north_east_down_frame_becomes_east_north_up() => Assert.Equal(
        new Station("wp1") { Place = new LocalPlace(20, 10), Z = 5 }, Import("QGC WPL 110\n0 0 1 16 0 0 0 0 10 20 -5 1").Stations[0]);

    [Fact]
    public void A_plan_gives_its_nested_points_its_speed_and_its_fence()
    {
        var mission = Import(Samples.Plan);
        Assert.Equal<Station>(
            [
                new("wp1") { Place = Geo(47.401, 8.501), Z = 30, Yaw = Math.PI / 2, Hold = new(MinS: 12) },
                new("wp2") { Place = Geo(47.402, 8.502), Z = 50 },
            ],
            mission.Stations);
        Assert.Equal((4, Geo(47.39, 8.52)), (mission.Travel.Speed, mission.Geofence!.Polygon[1]));
        Assert.Contains("skipped the 'StructureScan'", Said);
        Assert.Contains("skipped 1 shape of the geofence", Said);
    }

    [Fact]
    public void The_Nav2_panel_has_w_first_and_keeps_the_files_order() => Assert.Equal<Station>(
        [new("waypoint2") { Place = new LocalPlace(1, 2), Yaw = Math.PI / 2 }, new("waypoint10") { Place = new LocalPlace(3, 4), Yaw = 0 }],
        Import(Samples.Nav2Panel).Stations);

    [Fact]
    public void The_Nav2_GPS_demo_has_yaw_in_radians() =>
        Assert.Equal(new Station("wp1") { Place = Geo(38.1, -122.4), Yaw = 4.71 }, Assert.Single(Import(Samples.Nav2Gps).Stations));

    [Theory]
    [InlineData("""{"type": "Point", "crs": {"properties": {"name": "EPSG:2056"}}, "coordinates": [26, 12]}""", "'EPSG:2056'")]
    [InlineData("{\"type\": \"Point\",\n\"coordinates\": [8, 47}", "line 2: this is not valid JSON")]
    [InlineData("""{"type": "Polygon", "coordinates": []}""", "no station")]
    [InlineData("""{"hello": 1}""", "neither GeoJSON")]
    [InlineData("<gpx><trk><trkseg><trkpt lat='1' lon='2'/></trkseg></trk></gpx>", "only a recorded track")]
    [InlineData("<gpx>\n<wpt lat='1'/></gpx>", "line 2: the point needs a number for 'lon'")]
    [InlineData("<!DOCTYPE gpx [<!ENTITY a 'b'>]><gpx><wpt lat='1' lon='2'><name>&a;</name></wpt></gpx>", "not valid XML")]
    [InlineData("<svg/>", "not GPX or KML")]
    [InlineData("QGC WPL 110\n0 0 3 16", "line 2: an item has 12 numbers")]
    [InlineData("waypoints:\n  a: {pose: [1]}", "line 2: waypoints.a.pose: expected three numbers")]
    public void What_cannot_be_read_is_refused(string text, string cause) => Run(text).AssertRefused(cause);

    [Theory]
    [InlineData("{\"type\":", "[")]
    [InlineData("<gpx>", "<a>")]
    [InlineData("waypoints: ", "[")]
    public void Endless_nesting_is_refused(string start, string level) =>
        Run(start + string.Concat(Enumerable.Repeat(level, 100_000))).AssertRefused("32");
}

using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;
using static RosPatrol.Executive.Tests.Routing.RouterRig;

namespace RosPatrol.Executive.Tests.Routing;

public sealed class RouterTests
{
    private static Mission Crossed => Square with { Order = StationOrder.Listed };

    [Fact]
    public void A_listed_order_is_followed_and_never_searched()
    {
        var router = Crossed.Routed();
        Assert.Equal("acdb", router.Word());
        Assert.Equal(200 + (200 * Math.Sqrt(2)), router.Route.TravelS, 1e-9);
        Assert.Null(router.TakeSearch());
        Assert.Null(router.TravelLowerBoundS);
    }

    [Fact]
    public void Edits_keep_the_tour_and_put_a_station_where_it_costs_least()
    {
        var router = Square.Routed();
        Assert.Equal("abcd", router.Word());
        Assert.Equal("abced", Square.With(At('e', 50, 110)).Routed(router).Word());
        Assert.Equal("abecd", Square.With(At('e', 110, 50)).Routed(router).Word());
        Assert.Equal("aecd", Square.With(At('e', 110, 50)).With(At('b', 100, 0) with { Enabled = false }).Routed(router).Word());
    }

    [Fact]
    public void A_search_is_due_once_after_a_change_of_places_and_not_after_a_change_of_rate()
    {
        var router = (Square with { Travel = new StraightTravel { Speed = 2, StopCostS = 5 } }).Routed();
        Assert.False(router.Adopt(router.Search()));
        Assert.Equal(220, router.TravelLowerBoundS);

        (Square.With(At('a', 0, 0) with { Rate = 1 }) with { Travel = new StraightTravel { Speed = 2, StopCostS = 5 } }).Routed(router);
        Assert.Equal(220, router.TravelLowerBoundS);
        Assert.Null(router.TakeSearch());

        Square.With(At('a', 1, 0)).Routed(router);
        Assert.Null(router.TravelLowerBoundS);
        Assert.NotNull(router.TakeSearch());
        Assert.Null(router.TakeSearch());
    }

    [Fact]
    public void A_shorter_tour_is_adopted_from_the_same_first_station_unless_it_is_outdated_or_vetoed()
    {
        var router = Square.Routed(Crossed.Routed());
        var outdated = router.Search();
        Square.With(At('d', 0, 101)).Routed(router);
        Assert.False(router.Adopt(outdated));

        var found = Square.Routed(Crossed.Routed(router)).Search();
        Assert.Throws<MissionException>(() => router.Adopt(found, _ => throw new MissionException("Outside the fence.")));
        Assert.Equal("acdb", router.Word());
        Assert.True(router.Adopt(found));
        Assert.Contains(router.Word(), new[] { "abcd", "adcb" });
        Assert.Equal(400, router.Route.TravelS, 1e-9);
        Assert.False(router.Adopt(found));
    }

    [Fact]
    public void Only_the_first_tour_is_adopted_for_a_tiny_saving()
    {
        var thin = MissionOf(At('a', 0, 0), At('c', 1000, 10), At('b', 1000, 0), At('d', 0, 10));
        var router = thin.Routed((thin with { Order = StationOrder.Listed }).Routed());
        Assert.True(router.Adopt(router.Search()));

        thin.Routed((thin with { Order = StationOrder.Listed }).Routed(router));
        Assert.False(router.Adopt(router.Search()));
        Assert.Equal(2020, router.TravelLowerBoundS!.Value, 1e-9);
    }

    [Fact]
    public void An_adopted_tour_keeps_the_direction_of_travel()
    {
        Station OnRing(char name) => At(name, 100 * Math.Cos((name - 'a') * Math.PI / 4), 100 * Math.Sin((name - 'a') * Math.PI / 4));
        foreach (var (listed, shortest) in new[] { ("abdcefgh", "abcdefgh"), ("ahgfecdb", "ahgfedcb") })
        {
            var ring = MissionOf([.. listed.Select(OnRing)]);
            var router = ring.Routed((ring with { Order = StationOrder.Listed }).Routed());
            router.Adopt(router.Search());
            Assert.Equal(shortest, router.Word());
        }
    }

    [Fact]
    public void Legs_add_up_along_the_cycle_past_a_disabled_station()
    {
        var router = (MissionOf(new("a"), new("b") { Enabled = false }, new("c"), new("d")) with { Travel = new LegTravel([1, 2, 4, 8]) })
            .Routed();
        Assert.Equal((15, 3, 11, 0), (router.Route.TravelS, router.Route.LegS('a', 'c'), router.Route.LegS('d', 'c'), router.Route.LegS('c', 'c')));
    }

    [Fact]
    public void A_one_way_matrix_is_driven_the_cheap_way_round()
    {
        var router =
            (MissionOf(new("a"), new("b"), new("c")) with { Travel = new MatrixTravel([[7, 9, 1], [1, 7, 9], [9, 1, 7]]) }).Routed();
        Assert.Equal(("acb", 3), (router.Word(), router.Route.TravelS));
    }

    [Theory]
    [InlineData(null, 25)]
    [InlineData(1.0, 40)]
    [InlineData(10.0, 25)]
    public void A_slope_takes_the_longer_of_its_length_and_its_climb(double? climbSpeed, double seconds)
    {
        var travel = new StraightTravel(climbSpeed) { Speed = 2, Flies = false };
        var mission = MissionOf(At('a', 0, 0), At('b', 30, 0) with { Z = 50 }) with { Altitude = 10, Travel = travel };
        Assert.Equal(seconds, mission.Routed().Route.LegS('b', 'a'), 1e-9);
    }

    // 40 m at 5 m/s with 2 m/s2 take 8 + 2.5 s, and 2 m take twice the root of 1. 9 m at 1.5 m/s take 6 + 0.75 s.
    [Theory]
    [InlineData(40, 6, 15, 10.5 + 6.75)]
    [InlineData(40, 15, 6, 10.5 + 6.75)]
    [InlineData(2, 6, 6, 2)]
    [InlineData(40, 0.3, 0.3, 8)]
    [InlineData(40, 0, 30, 10)]
    public void With_every_station_aloft_a_leg_is_a_climb_a_crossing_and_a_descent(double ground, double from, double to, double seconds)
    {
        var mission = MissionOf(At('a', 0, 0) with { Z = from }, At('b', ground, 0) with { Z = to });
        Assert.Equal(seconds, (mission with { Travel = new StraightTravel { Speed = 5, Acceleration = 2 } }).Routed().Route.LegS('a', 'b'), 1e-9);
    }

    [Fact]
    public void Lat_lon_mixes_with_x_and_y_only_through_an_origin()
    {
        var mixed = MissionOf(At('a', 45.2939, 0), new("b") { Place = new GeoPlace(new(47.3977, 8.5456)) });
        Assert.Equal(1, Assert.Throws<MissionException>(() => mixed.Routed()).StationIndex);
        Assert.Equal(22.2359, (mixed with { Origin = new(47.3975, 8.545) }).Routed().Route.LegS('a', 'b'), 0.001);
    }

    [Fact]
    public void One_station_or_none_takes_no_travel()
    {
        var router = (MissionOf(At('a', 0, 0)) with { Travel = new StraightTravel { Speed = 1, StopCostS = 5 } }).Routed();
        Assert.Equal(("a", 0), (router.Word(), router.Route.TravelS));
        Assert.Equal(("", 0), (MissionOf().Routed(router).Word(), router.Route.TravelS));
    }

    [Fact]
    public void The_sensor_sees_the_stations_within_its_radius()
    {
        var random = new Random(1);
        var points = Enumerable.Range(0, 200).Select(_ => new Position(random.Next(40), random.Next(40))).ToArray();
        var mission = MissionOf([.. points.Select((point, id) => At((char)id, point.X, point.Y))]);

        var inView = (mission with { SensorRadius = 5 }).Routed().Route.InView!;
        Assert.All(points,
            (point, id) => Assert.Equal(Enumerable.Range(0, 200).Where(n => n != id && points[n].DistanceTo(point) <= 5), inView(id)));
        Assert.Null(mission.Routed().Route.InView);
    }

    [Theory]
    [InlineData(5.5, 1.5, "is in a wall")]
    [InlineData(4.5, 1.5, "within the robot's radius (1 m)")]
    [InlineData(0.5, 2.5, "unknown part")]
    [InlineData(-1, 1, "off the map")]
    [InlineData(1e300, 1, "off the map")]
    [InlineData(8.5, 1.5, "cut off from 'a'")]
    public void A_station_that_cannot_be_reached_is_refused_by_name_and_changes_nothing(double x, double y, string cause)
    {
        var cells = (".....#...." + ".....#...." + "?....#....").Select(cell => (Occupancy)".?#".IndexOf(cell)).ToArray();
        var map = new MapTravel("map.yaml", new(10, 3, 1, default, 0, cells), RobotRadius: 1) { Speed = 1 };
        var mission = MissionOf(At('a', 1, 1)) with { Travel = map };
        var router = mission.Routed();
        var route = router.Route;

        // The newcomers come first and are in the majority, yet the fault is theirs.
        var refusal = Assert.Throws<MissionException>(
            () => (mission with { Stations = [At('e', x, y), At('f', x, y), At('a', 1, 1)] }).Routed(router));
        Assert.StartsWith("Station 'e'", refusal.Message);
        Assert.Contains(cause, refusal.Message);
        Assert.Equal(0, refusal.StationIndex);
        Assert.Same(route, router.Route);
    }
}

using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Executive.Tests.Fleets;

public sealed class SplitTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void A_small_split_is_within_a_percent_of_trying_them_all() => Assert.All(Enumerable.Range(0, 16).Select(each => 3 * each), seed =>
    {
        var site = RandomSite.Of(seed, stations: 4 + (seed / 3 % 3), robots: 2 + (seed / 9 % 2));

        var plan = FleetPlan.Of(site, new TourOptions(), Cancel).Whole();

        Assert.Equal(site.Stations.Select(station => station.Name), plan.Stations.Select(station => station.Station.Name));
        Assert.Equal(1, plan.MaxWeightedDelayS / BestOfAllS(site), 0.01);
    });

    [Fact]
    public void A_search_gives_each_cluster_to_the_robot_that_lives_there()
    {
        var site = RandomSite.Of(0, stations: 60, robots: 4);
        LocalPlace Corner(int cluster, Place? near) =>
            new((cluster % 2 * 9000) + (((LocalPlace)near!).X / 10), (cluster / 2 * 9000) + (((LocalPlace)near).Y / 10));
        site = site with
        {
            Stations = [.. site.Stations.Select((station, index) => station with { Place = Corner(index % 4, station.Place), Rate = 0.01 })],
            Robots = [.. site.Robots.Select((robot, index) => new Robot(robot.Name) { Home = Corner(index, robot.Home) })],
            EnduranceS = 4 * 3600,
            Recharge = new Recharge(3600),
        };

        var fleet = FleetPlan.Of(site, new TourOptions(), Cancel);

        Assert.All(fleet.Robots, (robot, index) => Assert.Equal(
            Enumerable.Range(0, 15).Select(each => $"s{(4 * each) + index}"), robot.Planner.Plan.Stations.Select(station => station.Station.Name)));
    }

    [Fact]
    public void With_a_robot_for_each_station_they_all_park_and_the_rest_stay_at_home()
    {
        var site = RandomSite.Of(0, stations: 3, robots: 5);

        var fleet = FleetPlan.Of(site, new TourOptions(), Cancel);

        Assert.Equal([0, 0, 1, 1, 1], fleet.Robots.Select(robot => robot.Planner.Plan.Stations.Count).Order());
        Assert.Equal(1 / site.Stations.Min(station => station.Rate!.Value), fleet.Whole().MaxExpectedDelayS, 1e-6);
    }

    [Fact]
    public void A_station_goes_only_to_a_robot_that_can_reach_it_and_is_refused_when_none_can()
    {
        var site = new Mission
        {
            Stations = [.. new[] { 0, 50, 100, 5000 }.Select(x => new Station($"at{x}") { Place = new LocalPlace(x, 0), Rate = 0.01 })],
            Travel = new StraightTravel { Speed = 2 },
            Policy = new CyclicSettings(),
            Home = new LocalPlace(0, 10),
            EnduranceS = 1200,
            Recharge = new Recharge(600),
            Robots = [new("small"), new("large") { EnduranceS = 20_000 }],
        };

        var large = FleetPlan.Of(site, new TourOptions(), Cancel).Robots[1].Planner.Plan;
        var refusal = Assert.Throws<MissionException>(() => FleetPlan.Of(site with { Robots = [new("small"), new("tiny")] }, new TourOptions(), Cancel));

        Assert.Contains(large.Stations, station => station.Station.Name == "at5000");
        Assert.Contains("station 'at5000': it cannot be reached and left on one charge", refusal.Message);
    }

    [Theory]
    [InlineData(null, null, true)]
    [InlineData(30.0, 33.0, true)]
    [InlineData(30.0, 40.0, false)]
    public void Routes_cross_unless_their_heights_differ(double? oneHeight, double? otherHeight, bool crosses)
    {
        (string Name, int X, int Y)[] places = [("w", -100, 20), ("e", 100, 20), ("s", 30, -100), ("n", 30, 100)];
        var site = new Mission
        {
            Stations = [.. places.Select(place => new Station(place.Name) { Place = new LocalPlace(place.X, place.Y) })],
            Travel = new StraightTravel { Speed = 5 },
            Policy = new CyclicSettings(),
            Altitude = 15,
            Robots = [new("a") { CrossingHeight = oneHeight }, new("b") { CrossingHeight = otherHeight }],
        };

        var crossings = Crossings.Of(site, [(site.Robots[0], ["w", "e"]), (site.Robots[1], ["s", "n"])]);

        Assert.Equal(crosses ? [("a", "b", 30.0, 20.0)] : [], crossings.Select(each => (each.Robot, each.OtherRobot, each.At.X, each.At.Y)));
    }

    [Fact]
    public void A_crossing_height_adds_its_climb_and_descent_to_every_leg()
    {
        var low = RandomSite.Of(0, stations: 40, robots: 0) with { Altitude = 10 };
        var high = low with { Travel = (StraightTravel)low.Travel with { CrossingHeight = 40 } };

        // 30 m at 1.5 m/s, and a second to speed up and brake at 1.5 m/s².
        Assert.Equal(40 * 2 * 21, TravelS(high) - TravelS(low), 1e-6);

        static double TravelS(Mission mission) => Planner.Searched(mission, new TourOptions(), null, Cancel).Plan.TravelS;
    }

    /// <summary>Every way of dealing the stations, with each hand planned as a mission of its own.</summary>
    private static double BestOfAllS(Mission site)
    {
        var (stations, robots) = (site.Stations.Length, site.Robots.Length);
        var known = new Dictionary<(Robot, string), double>();
        return Enumerable.Range(0, (int)Math.Pow(robots, stations)).Min(deal => site.Robots.Select((robot, index) =>
            DelayS(robot, [.. site.Stations.Where((_, station) => deal / (int)Math.Pow(robots, station) % robots == index)])).Max());

        double DelayS(Robot robot, Station[] hand)
        {
            var key = (robot, string.Concat(hand.Select(station => station.Name)));
            if (!known.ContainsKey(key))
            {
                var alone = site with
                {
                    Stations = [.. hand],
                    Robots = [],
                    Travel = site.Travel with { Speed = robot.Speed },
                    Home = robot.Home,
                    EnduranceS = robot.EnduranceS,
                    Recharge = robot.Recharge,
                };
                try
                {
                    known[key] = Planner.Searched(alone, new TourOptions(), null, Cancel).Plan.MaxWeightedDelayS;
                }
                catch (MissionException)
                {
                    known[key] = double.PositiveInfinity;
                }
            }

            return known[key];
        }
    }
}

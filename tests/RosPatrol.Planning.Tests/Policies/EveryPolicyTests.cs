using RosPatrol.Planning.Policies;
using static RosPatrol.Planning.Tests.Policies.Plans;

namespace RosPatrol.Planning.Tests.Policies;

public class EveryPolicyTests
{
    private static readonly PolicySettings[] All =
    [
        new CyclicSettings(),
        new CyclicSettings(PenaliseLongGaps: true),
        new EqualHoldSettings(),
        new PeriodicSettings(),
        new FeedbackSettings(2, 0.1),
        new AdaptiveSettings(),
    ];

    public static TheoryData<int> Kinds => [.. Enumerable.Range(0, All.Length)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void With_no_station_there_is_no_visit(int kind)
    {
        var policy = All[kind].For([], 0);

        Assert.Equal((0, 0, 0), (policy.VisitCount, policy.Forecast().PeriodS, policy.Forecast().WorstDelayS));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void At_a_lone_station_the_robot_stays(int kind)
    {
        var policy = All[kind].For([new Demand(4, 1, 2)], 0);

        Assert.Equal(new LeaveRule(double.PositiveInfinity), Assert.Single(policy.Visits()).Rule);
        Assert.Equal(double.PositiveInfinity, policy.Forecast().PeriodS);
        Assert.Equal(new StationForecast(0, 0.25, 1, 4, false), Assert.Single(policy.Forecast().Stations));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void After_any_edits_it_equals_a_fresh_policy_and_keeps_the_limits(int kind)
    {
        var random = new Random(kind);
        var (policy, demands) = (All[kind].Create(), new SortedDictionary<int, Demand>());
        var route = Ring([], 0);
        for (var edit = 0; edit < 60; edit++)
        {
            var station = random.Next(7) * 11;
            if (random.Next(4) == 0)
            {
                demands.Remove(station);
                policy.Remove(station);
            }
            else
            {
                policy.Set(station, demands[station] = RandomDemand(random));
            }

            if (!route.Stations.SequenceEqual(demands.Keys))
            {
                policy.Follow(route = Ring(demands.Keys, random.Next(4)));
            }

            var fresh = All[kind].Create();
            demands.Reverse().ToList().ForEach(each => fresh.Set(each.Key, each.Value));
            fresh.Follow(route);
            Assert.Equal(fresh.Visits(), policy.Visits());
            Assert.All(policy.Forecast().Stations, each => Assert.InRange(each.ExpectedDelayS, double.Epsilon, double.MaxValue));
            Assert.All(
                policy.Visits().Where(_ => demands.Count > 1),
                visit => Assert.InRange(visit.Rule.HoldS, demands[visit.Station].LeastHoldS, demands[visit.Station].GreatestHoldS));
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_wider_sensor_watches_every_station_and_never_lengthens_the_worst_delay(int kind)
    {
        var random = new Random(kind);
        for (var trial = 0; trial < 20; trial++)
        {
            double[] places = [.. Enumerable.Range(0, random.Next(2, 8)).Select(_ => random.NextDouble())];
            Demand[] demands = [.. places.Select(_ => RandomDemand(random))];
            var radius = random.NextDouble() / 2;

            var wide = All[kind].For(demands, Line(places, radius));

            Assert.True(wide.Forecast().WorstDelayS <= All[kind].For(demands, Line(places)).Forecast().WorstDelayS);
            Assert.Equal(
                places.Length,
                wide.Visits().SelectMany(visit => visit.AlsoWatched.ToArray().Append(visit.Station)).Distinct().Count());
            Assert.All(
                wide.Visits(),
                visit => Assert.All(
                    visit.AlsoWatched.ToArray(), seen => Assert.InRange(places[seen] - places[visit.Station], -radius, radius)));
        }
    }

    private static Demand RandomDemand(Random random) =>
        new(Math.Exp(8 * (random.NextDouble() - 0.5)), random.Next(3) == 0 ? 0.3 : 0, random.Next(3) == 0 ? 0.8 : double.PositiveInfinity);
}

using System.Text.Json.Nodes;
using RosPatrol.Planning.Policies;
using RosPatrol.Testing;
using static RosPatrol.Planning.Tests.Policies.Plans;

namespace RosPatrol.Planning.Tests.Policies;

public class CyclicPolicyTests
{
    private static readonly CyclicSettings Cyclic = new();

    private static readonly JsonArray Vectors =
        JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/RosPatrol.Planning.Tests/Policies/policy-vectors.json")))!.AsArray();

    public static TheoryData<string> VectorNames => [.. Vectors.Select(vector => (string)vector!["name"]!)];

    [Theory]
    [MemberData(nameof(VectorNames))]
    public void Matches_the_solved_case(string name)
    {
        var vector = Vectors.Single(each => (string)each!["name"]! == name)!;
        double[] Numbers(string key) => [.. vector[key]!.AsArray().Select(number => (double)number!)];

        var forecast = Cyclic.For(Demands(Numbers("rates_per_hour")), (double)vector["travel_h"]!).Forecast();

        AssertNear((double)vector["period_h"]!, forecast.PeriodS, 1e-12);
        foreach (var (index, station) in forecast.Stations.Index())
        {
            AssertNear(Numbers("holds_h")[index], forecast.MeanHoldsS[index], 1e-12);
            AssertNear(Numbers("delays_h")[index], station.ExpectedDelayS, 1e-12);
            AssertNear(1.0 / forecast.Stations.Count, station.Share, 1e-12);
        }
    }

    [Fact]
    public void A_tiny_rate_that_came_and_went_leaves_no_trace()
    {
        var policy = Cyclic.For(PaperDemands, PaperTravel);
        var before = policy.Holds();

        policy.Set(5000, new Demand(1e-18));
        policy.Follow(Ring([0, 1, 2, 3, 4, 5, 5000], PaperTravel));
        Assert.NotEqual(before[0], policy.Holds()[0]);
        policy.Remove(5000);
        policy.Follow(Ring([0, 1, 2, 3, 4, 5], PaperTravel));

        Assert.Equal(before, policy.Holds());
    }

    [Fact]
    public void Where_a_least_hold_binds_no_other_balance_has_a_shorter_worst_delay()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 100; trial++)
        {
            var (least, travel) = (random.NextDouble(), trial % 10 == 0 ? 0 : 3 * random.NextDouble());
            Demand[] demands = [.. Enumerable.Range(0, random.Next(2, 8))
                .Select(_ => new Demand(Math.Exp((4 * random.NextDouble()) - 1), least))];
            double WorstAt(double events)
            {
                double Hold(Demand demand) => Math.Max(least, events / demand.Rate);
                var period = travel + demands.Sum(Hold);
                return demands.Max(demand => PaperDelay(demand.Rate, Hold(demand), period));
            }

            var policy = Cyclic.For(demands, travel);

            Assert.All(policy.Holds(), hold => Assert.True(hold >= least));
            if (travel == 0 || Cyclic.For([.. demands.Select(demand => new Demand(demand.Rate))], travel).Holds().Min() < least)
            {
                Assert.InRange(policy.Forecast().WorstDelayS / Enumerable.Range(0, 1500).Min(step => WorstAt(step / 200.0)), 0.99, 1.0005);
            }
        }
    }

    [Fact]
    public void Limits_that_do_not_bind_change_nothing() => Assert.Equal(
        Cyclic.For(PaperDemands, PaperTravel).Holds(),
        Cyclic.For([.. PaperDemands.Select(demand => new Demand(demand.Rate, 0.2, 1.2))], PaperTravel).Holds());

    [Fact]
    public void Without_travel_the_shortest_hold_is_one_second_and_shares_stay_equal() =>
        Assert.Equal([4, 1], Cyclic.For(Demands(0.25, 1), 0).Holds());

    [Fact]
    public void Penalising_long_gaps_minimises_the_series_in_the_papers_remark()
    {
        double Penalised(double events)
        {
            var (period, empty) = (PaperTravel + PaperDemands.Sum(demand => events / demand.Rate), Math.Exp(-events));
            var extraRounds = Enumerable.Range(0, 300).Sum(m => ((m * m) - m) * Math.Pow(empty, m) * (1 - empty));
            return PaperDelay(2.5, events / 2.5, period) + (period * extraRounds);
        }

        var best = Enumerable.Range(200, 600).Select(step => step / 250.0).MinBy(Penalised);

        Assert.Equal(best, new CyclicSettings(PenaliseLongGaps: true).For(PaperDemands, PaperTravel).Holds()[2] * 2.5, 0.004);
    }

    [Fact]
    public void The_best_equal_hold_gives_18_hours_on_the_papers_example()
    {
        var policy = new EqualHoldSettings().For(PaperDemands, PaperTravel);

        Assert.Single(policy.Holds().Distinct());
        Assert.Equal(18.14, policy.Forecast().WorstDelayS, 0.005);
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(double.NaN, 0, 1)]
    [InlineData(1, 2, 1)]
    public void An_impossible_demand_is_refused(double rate, double least, double greatest) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => Cyclic.Create().Set(0, new Demand(rate, least, greatest)));
}

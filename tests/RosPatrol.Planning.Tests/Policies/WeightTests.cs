using RosPatrol.Planning.Policies;
using static RosPatrol.Planning.Tests.Policies.Plans;

namespace RosPatrol.Planning.Tests.Policies;

public class WeightTests
{
    private static readonly PolicySettings[] All =
        [new CyclicSettings(), new CyclicSettings(PenaliseLongGaps: true), new EqualHoldSettings(), new PeriodicSettings(), new FeedbackSettings()];

    public static TheoryData<int> Kinds => [.. Enumerable.Range(0, All.Length)];

    [Fact]
    public void Matches_the_solved_case()
    {
        var forecast = new CyclicSettings().For(Weighted(1, 1, 3, 1, 1, 2), PaperTravel).Forecast();

        Assert.All(forecast.Stations, station => Assert.Equal(14.7714, station.Weight * station.ExpectedDelayS, 0.0001));
        Assert.Equal(3.9285, forecast.PeriodS, 0.0003);
        Assert.Equal([0.6168, 0.2376, 0.5972, 0.2574, 0.1931, 0.8264], forecast.MeanHoldsS, (a, b) => Math.Abs(a - b) < 0.0002);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Weights_that_are_all_the_same_change_nothing(int kind) => Assert.Equal(
        All[kind].For(PaperDemands, PaperTravel).Holds(), All[kind].For(Weighted(4, 4, 4, 4, 4, 4), PaperTravel).Holds());

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_policy_lowers_the_greatest_weighted_delay(int kind)
    {
        var weighted = Weighted(1, 1, 5, 1, 1, 2);
        var blind = All[kind].For(PaperDemands, PaperTravel).Forecast().Stations.Max(its => weighted[its.Station].Weight * its.ExpectedDelayS);

        Assert.InRange(All[kind].For(weighted, PaperTravel).Forecast().WorstWeightedDelayS / blind, 0.3, 0.95);
    }

    [Fact]
    public void No_other_holds_within_the_limits_do_better()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 60; trial++)
        {
            var travel = Math.Exp(6 * (random.NextDouble() - 0.7));
            Demand[] demands = [.. Enumerable.Range(0, 3).Select(_ =>
                new Demand(Math.Exp(2.9 * random.NextDouble()), random.Next(3) == 0 ? 0.1 : 0, random.Next(3) == 0 ? 0.2 : double.PositiveInfinity)
                {
                    Weight = Math.Exp(3 * random.NextDouble()),
                })];

            var holds = new CyclicSettings().For(demands, travel).Holds();

            // A random search, at every scale, around the plan.
            var best = Enumerable.Range(0, 4000).Select(step => Math.Exp(-(step % 8))).Min(spread => WorstDelay(
                demands,
                [.. holds.Zip(demands, (hold, demand) => demand.Within(hold * Math.Exp(spread * 8 * (random.NextDouble() - 0.5))))],
                travel));
            Assert.InRange(WorstDelay(demands, holds, travel) / best, 0.9, 1.001);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Extreme_weights_and_rates_still_give_a_plan_that_is_no_worse_for_them(int kind)
    {
        var random = new Random(kind);
        for (var trial = 0; trial < 40; trial++)
        {
            double Any(double decades) => Math.Pow(10, decades * 2 * (random.NextDouble() - 0.5));
            var travel = Any(3);
            Demand[] demands = [.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => new Demand(Any(4)) { Weight = Any(6) })];

            var forecast = All[kind].For(demands, travel).Forecast();

            var blind = All[kind].For([.. demands.Select(demand => new Demand(demand.Rate))], travel).Forecast();
            Assert.All(forecast.MeanHoldsS, hold => Assert.InRange(hold, double.Epsilon, double.MaxValue));
            Assert.InRange(forecast.WorstWeightedDelayS / blind.Stations.Max(its => demands[its.Station].Weight * its.ExpectedDelayS), 0, 1.001);
        }
    }

    [Fact]
    public void A_station_out_of_reach_starves_nobody_under_weights_either()
    {
        var demands = Weighted(1, 1, 3, 1, 1, 2);
        demands[0] = new Demand(0.001, GreatestHoldS: 0.5);

        var policy = new CyclicSettings().For(demands, PaperTravel);

        Assert.True(policy.Forecast().Stations[0].OutOfReach);
        Assert.Equal([0.5, .. new CyclicSettings().For(demands[1..], PaperTravel + 0.5).Holds()], policy.Holds());
    }

    private static Demand[] Weighted(params double[] weights) => [.. PaperDemands.Zip(weights, (demand, weight) => demand with { Weight = weight })];
}

using RosPatrol.Planning.Policies;
using static RosPatrol.Planning.Tests.Policies.Plans;

namespace RosPatrol.Planning.Tests.Policies;

public class HoldLimitTests
{
    private static readonly CyclicSettings Cyclic = new();

    [Fact]
    public void A_short_greatest_hold_shortens_the_other_holds_too()
    {
        Demand[] demands = [new(0.5, 0, 1), new(0.125, 0, 1.0 / 3), new(0.3125, 0, 1)];

        var forecast = Cyclic.For(demands, 2.59 / 60).Forecast();

        Assert.Equal(14.53, forecast.WorstDelayS, 0.01);
        Assert.Equal([5, 20, 8], forecast.MeanHoldsS.Select(hold => Math.Round(hold * 60, 2)));
        Assert.DoesNotContain(forecast.Stations, station => station.Pinned || station.OutOfReach);
    }

    [Fact]
    public void No_other_balance_and_no_equal_hold_has_a_shorter_worst_delay()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            // The rates differ by less than twenty times, so that no station is out of reach.
            var (least, greatest, travel) = (random.NextDouble() / 3, 0.34 + random.NextDouble(), Math.Exp(6 * (random.NextDouble() - 0.7)));
            Demand[] demands = [.. Enumerable.Range(0, random.Next(2, 9)).Select(_ => new Demand(
                Math.Exp((2.9 * random.NextDouble()) - 2),
                random.Next(3) == 0 ? least : 0,
                random.Next(4) == 0 ? double.PositiveInfinity : greatest * random.Next(1, 4)))];
            double Best(Func<Demand, double, double> hold) => Enumerable.Range(-1000, 1400).Select(step => Math.Exp(step / 150.0)).Min(size =>
                WorstDelay(demands, [.. demands.Select(demand => Math.Clamp(hold(demand, size), demand.LeastHoldS, demand.GreatestHoldS))], travel));

            foreach (var settings in new PolicySettings[] { Cyclic, new PeriodicSettings() }.Take(trial % 10 == 0 ? 2 : 1))
            {
                var worst = settings.For(demands, travel).Forecast().WorstDelayS;

                Assert.InRange(worst / Best((demand, events) => events / demand.Rate), 0.2, 1.005);
                Assert.InRange(worst / Best((_, hold) => hold), 0, 1.000001);
            }
        }
    }

    [Fact]
    public void A_faint_station_at_its_greatest_hold_is_out_of_reach_and_starves_nobody()
    {
        var demands = PaperDemands;
        demands[0] = new Demand(0.001, GreatestHoldS: 0.5);

        var forecast = Cyclic.For(demands, PaperTravel).Forecast();

        Assert.Equal([0], forecast.Stations.Where(station => station.Pinned).Select(station => station.Station));
        Assert.Equal([0], forecast.Stations.Where(station => station.OutOfReach).Select(station => station.Station));
        Assert.Equal([0.5, .. Cyclic.For(demands[1..], PaperTravel + 0.5).Holds()], forecast.MeanHoldsS, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal(8.5, forecast.Stations.Skip(1).Max(station => station.ExpectedDelayS), 0.05);
    }

    [Fact]
    public void A_faint_station_that_its_greatest_hold_does_not_bind_is_planned_for()
    {
        Demand[] demands = [new(0.01, 0, 50), new(1, 0, 0.01), new(1)];

        var forecast = Cyclic.For(demands, 0.1).Forecast();

        Assert.Equal([1, 0.01, 0.01], forecast.MeanHoldsS.Select(hold => Math.Round(hold, 5)));
        Assert.DoesNotContain(forecast.Stations, station => station.OutOfReach);
    }

    [Theory]
    [InlineData(0.049, null, true)]
    [InlineData(0.051, null, false)]
    [InlineData(0.099, true, true)]
    [InlineData(0.101, true, false)]
    public void A_faint_rate_must_double_to_count_again(double rate, bool? before, bool after) =>
        Assert.Equal([after, false, false], Faintness.Review([new(rate) { Faint = before }, new(1), new(3)]));
}

using MathNet.Numerics.Statistics;
using RosPatrol.Simulation.Events;

namespace RosPatrol.Simulation.Tests;

public class RandomEventsTests
{
    [Theory]
    [InlineData(EventPattern.Poisson, 1)]
    [InlineData(EventPattern.Regular, 0.408)]
    [InlineData(EventPattern.Bursts, 1.044)]
    public void Gaps_have_the_mean_and_the_spread_of_their_pattern(EventPattern pattern, double variation)
    {
        var times = Times(new RandomEvents(0.25, 1, "a", pattern), 100_000);

        var gaps = times.Zip(times.Skip(1), (one, next) => next - one).ToArray();

        Assert.Equal(4, gaps.Mean(), 0.04);
        Assert.Equal(variation, gaps.StandardDeviation() / gaps.Mean(), 0.03);
    }

    [Theory]
    [InlineData(EventPattern.Poisson)]
    [InlineData(EventPattern.Regular)]
    [InlineData(EventPattern.Bursts)]
    public void The_events_are_the_same_whenever_they_are_looked_at(EventPattern pattern)
    {
        var times = Times(new RandomEvents(3, 1, "a", pattern), 1000);
        var (again, random) = (new RandomEvents(3, 1, "a", pattern), new Random(1));

        Assert.All(
            Enumerable.Range(0, 200).Select(_ => random.NextDouble() * times[^1]),
            moment => Assert.Equal(times.First(time => time > moment), again.NextAfter(moment)));
    }

    [Fact]
    public void Each_seed_and_each_station_has_its_own_events() => Assert.Distinct(
        from seed in Enumerable.Range(0, 30)
        from station in Enumerable.Range(0, 200)
        select new RandomEvents(1, seed, $"s{station}").NextAfter(0));

    private static double[] Times(RandomEvents events, int count)
    {
        var time = 0.0;
        return [.. Enumerable.Range(0, count).Select(_ => time = events.NextAfter(time))];
    }
}

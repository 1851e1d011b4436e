using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation.Events;
using static RosPatrol.Simulation.Tests.Missions;

namespace RosPatrol.Simulation.Tests;

public class AdaptiveTests
{
    private static readonly double[] Weights = [1, 1, 3, 1, 1, 2];

    [Theory]
    [InlineData(40, true)]
    [InlineData(40, false)]
    [InlineData(0.01, true)]
    public void From_a_wild_guess_the_papers_example_takes_under_eight_and_a_half_hours(double factor, bool common)
    {
        var mission = Paper([.. PaperRates.Select(rate => factor * (common ? 1 : rate))]) with { Policy = new AdaptiveSettings() };

        var summary = Start(mission, PaperRates).Rounds(2000).Summary();

        TestContext.Current.TestOutputHelper?.WriteLine($"delay {summary.MaxMeanDelayS / HourS:0.00} h, age {summary.MaxMeanAgeS / HourS:0.00} h");
        Assert.InRange(summary.MaxMeanDelayS / HourS, 6.94, 8.5);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(1.0)]
    public void Weighted_delays_are_level_and_shorter_than_the_cyclic_policys(double? greatestH)
    {
        var cyclic = Paper() with { Hold = new HoldLimits(null, greatestH * HourS) };
        cyclic = cyclic with { Stations = [.. cyclic.Stations.Zip(Weights, (station, weight) => station with { Weight = weight })] };
        var adaptive = cyclic with { Policy = new AdaptiveSettings() };

        var measuredS = adaptive.Start().Rounds(8000).Summary().Stations.Zip(Weights, (station, weight) => weight * station.MeanDelayS).ToArray();

        Assert.All(measuredS, delayS => Assert.Equal(1, delayS / new Planner(adaptive).Plan.MaxWeightedDelayS, 0.07));
        Assert.InRange(measuredS.Max(), 0, 0.95 * new Planner(cyclic).Plan.MaxWeightedDelayS);
    }

    [Fact]
    public void A_dead_station_in_view_of_other_stops_is_not_waited_for_again_and_again()
    {
        var mission = Line((0, 6), (25, 6), (50, 6), (75, 6), (600, 6)) with { Learning = true, SensorRadius = 30, Policy = new AdaptiveSettings() };

        var (healthy, withDead) = (Start(mission, [6, 6, 6, 6, 6]), Start(mission, [6, 6, 0, 6, 6]));

        Assert.InRange(withDead.Rounds(300).Summary().Stations[4].MeanAgeS / healthy.Rounds(300).Summary().Stations[4].MeanAgeS, 0.5, 1.6);
    }

    private static SimulatedPatrol Start(Mission mission, double[] ratesPerHour) =>
        new(mission, station => new RandomEvents(ratesPerHour[station.Id] / HourS, 1, station.Name));
}

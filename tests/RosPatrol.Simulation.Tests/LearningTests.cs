using MathNet.Numerics.Statistics;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation.Events;
using static RosPatrol.Simulation.Tests.Missions;

namespace RosPatrol.Simulation.Tests;

/// <summary>The figures of docs/learning.md, each the median of seeded runs of the whole executive with its default settings.</summary>
public class LearningTests
{
    private const double OptimumH = 10.2666;
    private const int Runs = 15;

    [Fact]
    public void From_one_guess_for_all_the_worst_delay_comes_close_to_the_optimum() => AssertMedian(1, 1.08, seed =>
        TrueDelaysH(Start(Paper([1, 1, 1, 1, 1, 1]), PaperRates, seed).Rounds(1000), PaperRates).Max() / OptimumH);

    [Theory]
    [InlineData(0, 4)]
    [InlineData(0, 0.25)]
    [InlineData(2, 4)]
    [InlineData(2, 0.25)]
    public void A_fourfold_change_is_followed_within_150_rounds(int station, double factor) => AssertMedian(0, 0.3, seed =>
    {
        var rates = PaperRates;
        var patrol = Start(Paper(), rates, seed).Rounds(500);
        rates[station] *= factor;
        return Math.Abs((patrol.Rounds(650).Summary().Stations[station].EstimatedRatePerHour / rates[station]) - 1);
    });

    [Theory]
    [InlineData(0, false)]
    [InlineData(300, false)]
    [InlineData(0, true)]
    [InlineData(300, true)]
    public void A_dead_detector_is_named_and_never_doubles_the_others_delay(int diesAfter, bool pooled) => AssertMedian(1, 2, seed =>
    {
        var rates = PaperRates;
        var patrol = Start(Paper(pooled ? [1, 1, 1, 1, 1, 1] : null), rates, seed).Rounds(diesAfter);
        var beforeH = TrueDelaysH(patrol, rates).Skip(1).Max();
        rates[0] = 0;
        var worstH = Enumerable.Range(1, 60).Max(step => TrueDelaysH(patrol.Rounds(diesAfter + (5 * step)), rates).Skip(1).Max());
        Assert.Equal(["s0"], patrol.Summary().Stations.Where(station => station.Silent).Select(station => station.Name));
        return worstH / beforeH;
    });

    [Fact]
    public void With_guesses_far_too_high_no_station_is_left_out_for_having_shown_nothing_yet() => AssertMedian(1, 1.5, seed =>
    {
        double[] rates = [.. Enumerable.Repeat(0.003, 6)];
        var watchedS = Start(Paper([1, 1, 1, 1, 1, 1]), rates, seed).Until(5000 * HourS).Summary().Stations.Select(each => each.WatchedS);
        return watchedS.Max() / watchedS.Min();
    });

    [Theory]
    [InlineData(100, 3)]
    [InlineData(0.01, 1)]
    public void A_common_guess_a_hundred_times_off_is_put_right_within_the_first_rounds(double factor, int rounds) => AssertMedian(1, 2, seed =>
        Off(Start(Paper([.. PaperRates.Select(_ => factor)]), PaperRates, seed).Rounds(rounds), PaperRates));

    [Fact]
    public void Stated_rates_that_are_all_a_hundred_times_too_high_are_put_right_too() => AssertMedian(1, 2, seed =>
        Off(Start(Paper([.. PaperRates.Select(rate => 100 * rate)]), PaperRates, seed).Rounds(5), PaperRates));

    [Theory]
    [InlineData(100, true)]
    [InlineData(100, false)]
    [InlineData(0.01, true)]
    [InlineData(0.01, false)]
    public void A_rate_stated_for_one_station_stands_while_the_others_guess_is_put_right(double own, bool othersState) => AssertMedian(0.6, 1.6, seed =>
    {
        double[] rates = [own, 1, 1, 1, 1, 1];
        var mission = Paper([own, 50, 50, 50, 50, 50]);
        mission = mission with { Stations = [.. mission.Stations.Select(each => othersState || each.Name == "s0" ? each : each with { Rate = null })] };

        var estimates = Start(mission, rates, seed).Rounds(12).Summary().Stations.Select(station => station.EstimatedRatePerHour).ToArray();

        Assert.InRange(estimates.Skip(1).Median(), 0.2, 5);
        return estimates[0] / own;
    });

    [Theory]
    [InlineData("cyclic", 1, 1.5)]
    [InlineData("cyclic", 3, 2)]
    [InlineData("adaptive", 1, 1.5)]
    [InlineData("adaptive", 3, 2)]
    public void Dead_detectors_in_the_pool_never_take_the_round_over(string kind, int dead, double mostFactor) => AssertMedian(0.5, mostFactor, seed =>
    {
        var mission = Paper([1, 1, 1, 1, 1, 1]) with { Policy = kind == "cyclic" ? new CyclicSettings() : new AdaptiveSettings() };
        double WorstOfLivingS(double[] rates) => Start(mission, rates, seed).Rounds(400).Summary().Stations.Skip(dead).Max(station => station.MeanDelayS);
        return WorstOfLivingS([.. PaperRates.Select((rate, index) => index < dead ? 0 : rate)]) / WorstOfLivingS(PaperRates);
    });

    [Theory]
    [InlineData("cyclic")]
    [InlineData("adaptive")]
    public void With_the_detector_off_every_station_is_named_and_the_holds_stay_bounded(string kind)
    {
        var mission = Paper([1, 1, 1, 1, 1, 1]) with { Policy = kind == "cyclic" ? new CyclicSettings() : new AdaptiveSettings() };

        var patrol = Start(mission, new double[6], 1).Rounds(500);

        Assert.All(patrol.Summary().Stations, station => Assert.True(station.Silent));
        Assert.All(patrol.Patrol.Planner.Plan.Visits, visit => Assert.InRange(visit.Rule.HoldS, 0, 201 * HourS));
    }

    [Fact]
    public void Leaving_on_an_event_does_not_bias_the_rates() => AssertMedian(0.97, 1.03, seed =>
        Start(Paper([1, 1, 1, 1, 1, 1]) with { Policy = new FeedbackSettings() }, PaperRates, seed).Rounds(300).Summary()
            .Stations.Select((station, index) => station.EstimatedRatePerHour / PaperRates[index]).Average());

    [Fact]
    public void Merging_bursts_does_not_bias_the_rates() => AssertMedian(0.95, 1.05, seed =>
    {
        // Each animal stays for 40 s of a 100 s hold. Counting every burst in sight, over all time watched, would be 20% off.
        var mission = Line((0, 12), (50, 12)) with { MergeS = 10, Hold = new HoldLimits(100, 100) };
        return new SimulatedPatrol(mission, station => new Lingering(new RandomEvents(station.FirstGuess, seed, station.Name), 40, 2))
            .Rounds(600).Summary().Stations.Average(station => station.EstimatedRatePerHour / 12);
    });

    [Theory]
    [InlineData("periodic")]
    [InlineData("feedback")]
    public void Learning_reshapes_a_round_with_a_wide_sensor_and_starves_no_station(string kind)
    {
        double[] rates = [4, 12, 6, 20, 8, 30];
        var mission = Line((0, 9), (20, 9), (45, 9), (70, 9), (600, 9), (680, 9)) with
        {
            Learning = true,
            SensorRadius = 30,
            Policy = kind == "periodic" ? new PeriodicSettings() : new FeedbackSettings(),
        };

        var summary = Start(mission, rates, 1).Rounds(1000).Summary();

        Assert.All(summary.Stations, (station, index) =>
        {
            Assert.Equal(1, station.EstimatedRatePerHour / rates[index], 0.15);
            Assert.Equal(1, station.MeanDelayS / station.ExpectedDelayS, 0.2);
        });
    }

    /// <summary>By what factor, either way, the median station's estimate is off.</summary>
    private static double Off(SimulatedPatrol patrol, double[] rates) =>
        Math.Exp(patrol.Summary().Stations.Select((station, index) => Math.Abs(Math.Log(station.EstimatedRatePerHour / rates[index]))).Median());

    private static void AssertMedian(double low, double high, Func<int, double> measure)
    {
        var median = Enumerable.Range(0, Runs).Select(measure).Median();
        TestContext.Current.TestOutputHelper?.WriteLine($"median {median:0.###}");
        Assert.InRange(median, low, high);
    }

    /// <summary>The world follows later changes to <paramref name="ratesPerHour"/>.</summary>
    private static SimulatedPatrol Start(Mission mission, double[] ratesPerHour, int seed) =>
        new(mission, station => new Changing(() => ratesPerHour[station.Id] / HourS, seed, station.Name));

    /// <summary>What the holds now planned would give under the true rates, by the paper's formula.</summary>
    private static IEnumerable<double> TrueDelaysH(SimulatedPatrol patrol, double[] rates)
    {
        var plan = patrol.Patrol.Planner.Plan;
        return from each in plan.Visits.Zip(rates)
               let holdH = each.First.HoldS / HourS
               let empty = Math.Exp(-each.Second * holdH)
               select (2 / each.Second) + (((plan.PeriodS / HourS) - holdH - (holdH * empty)) / (1 - empty));
    }

    private sealed class Changing(Func<double> rate, int seed, string station) : IEventSource
    {
        public double NextAfter(double timeS) => new RandomEvents(rate(), seed, station).NextAfter(timeS);
    }

    /// <summary>A detector that fires again and again for as long as each visitor stays.</summary>
    private sealed class Lingering(RandomEvents arrivals, double stayS, double everyS) : IEventSource
    {
        public double NextAfter(double timeS)
        {
            var arrivalS = arrivals.NextAfter(timeS - stayS);
            return arrivalS > timeS ? arrivalS : arrivalS + (everyS * (Math.Floor(((timeS - arrivalS) / everyS) + 1e-6) + 1));
        }
    }
}

using MathNet.Numerics.Distributions;
using RosPatrol.Planning.Learning;

namespace RosPatrol.Planning.Tests.Learning;

public class RateLearnerTests
{
    private const double HourS = 3600;
    private const double Hourly = 1 / HourS;

    [Fact]
    public void A_learner_that_takes_over_a_lesson_goes_on_as_the_first_would_have()
    {
        var (first, random) = (new RateLearner(1), new Random(1));
        for (var visit = 0; visit < 300; visit++)
        {
            first.Observe(MathNet.Numerics.Distributions.Poisson.Sample(random, 0.5), 50);
        }

        var second = RateLearner.From(1, first.Lesson);
        Assert.Equal((first.Rate, first.Interval), (second.Rate, second.Interval));

        // The detector dies, which both must notice at about the same time.
        int QuietVisits(RateLearner learner) => Enumerable.Range(1, 1000).First(_ =>
        {
            learner.Observe(0, 50);
            return learner.IsSilent;
        });
        Assert.Equal(1, (double)QuietVisits(second) / QuietVisits(first), 0.15);
    }

    [Fact]
    public void Before_any_visit_the_guess_stands_inside_a_wide_interval()
    {
        var learner = new RateLearner(Hourly);

        Assert.Equal((Hourly, Hourly), (learner.Rate, learner.Demand(0, 1).Rate));
        Assert.Equal(0.2422 / 2, learner.Interval.Low / Hourly, 0.0001);
        Assert.Equal(5.5716 / 2, learner.Interval.High / Hourly, 0.0001);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(1000)]
    public void A_wild_guess_leaves_no_trace(double guess)
    {
        var learner = new RateLearner(guess * Hourly);
        for (var visit = 0; visit < 2000; visit++)
        {
            learner.Observe(1, HourS);
        }

        Assert.Equal(1, learner.Rate / Hourly, 0.03);
        Assert.Equal(1, learner.Demand(0, 1).Rate / Hourly, 0.03);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(8)]
    public void The_interval_holds_the_truth_nineteen_times_in_twenty(int burst)
    {
        var covered = Enumerable.Range(0, 200).Count(
            seed => Watch(new RateLearner(Hourly), seed, 500, _ => 1, burst).Interval is var (low, high)
                && low < burst * Hourly && burst * Hourly < high);

        Assert.InRange(covered, 176, 198);
    }

    [Fact]
    public void A_steady_rate_is_known_ever_better()
    {
        // 20,000 events give a 95% interval that is 2.8% wide.
        var wider = Enumerable.Range(0, 30).Count(
            seed => Watch(new RateLearner(Hourly), seed, 30_000, _ => 1).Interval is var (low, high) && high - low > 0.035 * Hourly);

        Assert.InRange(wider, 0, 2);
    }

    [Fact]
    public void Steady_events_raise_no_alarm() => Assert.All(Enumerable.Range(0, 100), seed =>
    {
        var learner = Watch(new RateLearner(Hourly), seed, 100 + (10 * seed), _ => 1);
        Assert.False(learner.IsSilent);
        Assert.Null(learner.Misfit);
    });

    [Theory]
    [InlineData(0.1)]
    [InlineData(30)]
    public void A_change_of_rate_is_followed_and_not_taken_for_bursts(double factor) => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var learner = Watch(Watch(new RateLearner(Hourly), seed, 200, _ => 1), seed + 100, (int)(100 / factor) + 20, _ => factor);
        Assert.Equal(1, learner.Rate / Hourly / factor, 0.5);
        Assert.False(learner.Misfit?.Bursty ?? false);
    });

    [Fact]
    public void A_silent_station_is_planned_as_before_until_it_speaks_again()
    {
        var learner = Watch(new RateLearner(Hourly), 1, 500, _ => 1);
        for (var visit = 0; visit < 1000; visit++)
        {
            learner.Observe(0, HourS);
            Assert.InRange(learner.Demand(0, 1).Rate / Hourly, 0.45, 1.1);
        }

        Assert.True(learner.IsSilent);
        Assert.InRange(learner.Rate / Hourly, 0, 0.01);

        learner.Observe(1, HourS);
        Assert.False(learner.IsSilent);
        Assert.InRange(learner.Demand(0, 1).Rate / Hourly, 0.2, 1.1);
        Assert.Equal(1, Watch(learner, 2, 200, _ => 1).Rate / Hourly, 0.3);
    }

    [Fact]
    public void A_silent_station_that_has_only_a_guess_is_planned_like_the_quietest_other()
    {
        var (guessed, proven) = (new RateLearner(Hourly), Watch(new RateLearner(Hourly), 1, 500, _ => 1));

        Array.ForEach([guessed, proven], learner => learner.Observe(0, 1000 * HourS));

        Assert.Equal(Hourly / 20, guessed.Demand(0, 1, quietestRate: Hourly / 20).Rate);
        Assert.Equal(1, proven.Demand(0, 1, quietestRate: Hourly / 20).Rate / Hourly, 0.15);
    }

    [Fact]
    public void One_burst_is_not_taken_for_a_change()
    {
        var learner = Watch(new RateLearner(Hourly), 1, 1000, _ => 1);

        learner.Observe(25, HourS);

        Assert.Equal(1, learner.Rate / Hourly, 0.15);
    }

    [Fact]
    public void A_late_event_counts_like_one_on_time()
    {
        var (onTime, late) = (new RateLearner(Hourly), new RateLearner(Hourly));

        onTime.Observe(2, HourS);
        late.Observe(1, HourS);
        late.Observe(1, 0);

        Assert.Equal(onTime.Rate, late.Rate);
    }

    [Fact]
    public void Bursts_are_named_with_the_setting_that_helps()
    {
        var misfit = Watch(new RateLearner(Hourly), 1, 300, _ => 1, burst: 8).Misfit;

        Assert.Equal(new Misfit(true, null), misfit);
        Assert.Contains("events.merge", misfit?.Advice);
    }

    [Theory]
    [InlineData(7, 17)]
    [InlineData(21, 4)]
    public void Daily_events_are_named_with_their_hours(int from, int to)
    {
        var hours = (From: new TimeOnly(from, 0), To: new TimeOnly(to, 0));

        var misfit = Watch(new RateLearner(Hourly), 1, 400, time => time.IsBetween(hours.From, hours.To) ? 4 : 0).Misfit;

        Assert.Equal(new Misfit(false, hours), misfit);
        Assert.Contains($"hours: {{from: \"{from:00}:00\", to: \"{to:00}:00\"}}", misfit?.Advice);
    }

    /// <summary>Watches for 40 minutes in every 161, which comes round to all hours of the day.</summary>
    private static RateLearner Watch(RateLearner learner, int seed, int visits, Func<TimeOnly, double> perHour, int burst = 1)
    {
        var random = new Random(seed);
        for (var visit = 0; visit < visits; visit++)
        {
            var time = TimeOnly.MinValue.AddMinutes(161 * visit);
            var events = perHour(time) > 0 ? Poisson.Sample(random, perHour(time) * 2 / 3) : 0;
            learner.Observe(burst * events, 2400, time.ToTimeSpan().TotalSeconds);
        }

        return learner;
    }
}

using RosPatrol.Planning.Policies;
using static RosPatrol.Planning.Tests.Policies.Plans;

namespace RosPatrol.Planning.Tests.Policies;

public class BeyondThePaperTests
{
    [Fact]
    public void Feedback_without_a_limit_waits_one_mean_gap_at_each_station() => AssertNear(
        PaperTravel + PaperDemands.Sum(demand => 1 / demand.Rate),
        new FeedbackSettings(PatienceS: 1e9).For(PaperDemands, PaperTravel).Forecast().WorstDelayS,
        1e-6);

    [Fact]
    public void Feedback_gives_seven_hours_on_the_papers_example()
    {
        var forecast = new FeedbackSettings().For(PaperDemands, PaperTravel).Forecast();

        Assert.Equal(7.00, forecast.WorstDelayS, 0.01);
        Assert.Equal(0.857, forecast.Stations.Sum(station => station.SeenPerS), 0.001);
    }

    [Theory]
    [InlineData(1, 5.0)]
    [InlineData(1000, 0.0)]
    public void Feedback_that_never_leaves_early_is_a_fixed_hold(int quota, double linger)
    {
        var forecast = new FeedbackSettings(quota, linger, PatienceS: 2).For(Demands(1, 3), 1).Forecast();

        AssertNear(PaperDelay(1, 2, 5), forecast.Stations[0].ExpectedDelayS, 1e-9);
        AssertNear(PaperDelay(3, 2, 5), forecast.Stations[1].ExpectedDelayS, 1e-9);
    }

    [Fact]
    public void Periodic_visits_the_middle_station_of_the_appendix_twice()
    {
        var policy = new PeriodicSettings().For(Demands(1, 2, 1), Line([0, 0.1, 0.2]));

        Assert.Equal([0, 1, 2, 1], policy.Visits().Select(visit => visit.Station));
        Assert.InRange(policy.Forecast().WorstDelayS, 4.14, 4.1463);
        Assert.Equal(3.698, policy.Forecast().Stations[1].ExpectedDelayS, 0.02);
    }

    [Fact]
    public void Periodic_keeps_shares_equal_and_is_never_worse_than_cyclic()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 50; trial++)
        {
            double[] places = [.. Enumerable.Range(0, random.Next(2, 9)).Select(_ => random.NextDouble()).Order()];
            var demands = Demands([.. places.Select(_ => Math.Exp(4 * random.NextDouble()))]);

            var policy = new PeriodicSettings().For(demands, Line(places));

            var (forecast, stops) = (policy.Forecast(), policy.Visits().Select(visit => places[visit.Station]).ToArray());
            Assert.True(forecast.WorstDelayS <= new CyclicSettings().For(demands, Line(places)).Forecast().WorstDelayS * (1 + 1e-12));
            Assert.All(forecast.Stations, station => AssertNear(1.0 / places.Length, station.Share, 1e-9));
            AssertNear(stops.Select((stop, index) => Math.Abs(stop - stops[(index + 1) % stops.Length])).Sum(), forecast.TravelS, 1e-9);
        }
    }

    [Fact]
    public void Periodic_gives_a_station_with_a_short_greatest_hold_several_visits()
    {
        Demand[] demands = [new(1), new(1, GreatestHoldS: 0.3), new(1)];

        var policy = new PeriodicSettings().For(demands, Line([0, 0.1, 0.2]));

        Assert.Equal([0, 1, 2, 1], policy.Visits().Select(visit => visit.Station));
        Assert.All(policy.Forecast().Stations, station => Assert.InRange(station.Share, 0.29, 0.36));
        Assert.True(policy.Forecast().WorstDelayS < 0.95 * new CyclicSettings().For(demands, Line([0, 0.1, 0.2])).Forecast().WorstDelayS);
    }

    [Fact]
    public void Periodic_does_not_search_again_for_a_small_change_of_rate()
    {
        var (line, legsAskedFor) = (Line([0, 0.1, 0.2]), 0);
        double CountedLeg(int from, int to)
        {
            legsAskedFor++;
            return line.LegS(from, to);
        }

        var policy = new PeriodicSettings().For(Demands(1, 2, 1), line with { LegS = CountedLeg });
        var (hold, searched) = (policy.Holds()[1], legsAskedFor);

        policy.Set(1, new Demand(2.02));

        Assert.True(policy.Holds()[1] < hold);
        Assert.Equal(searched, legsAskedFor);
    }

    [Fact]
    public void Stations_in_view_of_one_stop_are_held_for_the_quietest_of_them()
    {
        var policy = new CyclicSettings().For(Demands(1, 4, 2, 3), Line([0, 0.1, 0.2, 1.1], radius: 0.15));

        Assert.Equal([1, 3], policy.Visits().Select(visit => visit.Station));
        Assert.Equal([0, 2], policy.VisitAt(0).AlsoWatched.ToArray());
        Assert.Equal(new CyclicSettings().For(Demands(1, 3), 2).Holds(), policy.Holds());
        Assert.Equal([0.125, 0.5, 0.25, 0.125], policy.Forecast().Stations.Select(station => Math.Round(station.Share, 9)));
    }

    [Fact]
    public void Feedback_with_crowded_views_stops_only_where_it_must()
    {
        double[] places = [.. Enumerable.Range(0, 603).Select(place => (double)place)];
        var demands = Demands([.. places.Select(_ => 1.0)]);

        var policy = new FeedbackSettings().For(demands, Line(places, radius: 100));

        Assert.Equal([100, 301, 502], policy.Visits().Select(visit => visit.Station));
        Assert.True(policy.Forecast().WorstDelayS < new FeedbackSettings().For(demands, Line(places)).Forecast().WorstDelayS);
    }

    [Fact]
    public void With_every_station_in_view_the_robot_stays()
    {
        var policy = new CyclicSettings().For(Demands(1, 4), Line([0, 0.1], radius: 1));

        Assert.Equal([double.PositiveInfinity], policy.Holds());
        Assert.Equal([1, 0.25], policy.Forecast().Stations.Select(station => station.ExpectedDelayS));
    }
}

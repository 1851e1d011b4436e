using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Tests.Driving;

public class AdaptiveTests
{
    private const double HourS = 3600;

    // A fifth of the mean gap at a, which is less than four legs.
    private const double LingerAtA = HourS / 5;

    private static readonly Mission Adaptive = Bench.Appendix with { Policy = new AdaptiveSettings() };

    [Fact]
    public void It_waits_for_the_event_and_then_lingers()
    {
        var bench = new Bench(Adaptive);
        bench.Arrive();

        bench.Wait(7 * HourS);
        bench.Detect();
        bench.Wait(LingerAtA / 2);
        bench.Detect();
        bench.Serve();

        Assert.Equal((7 * HourS) + LingerAtA, Assert.Single(bench.Visits).WatchedS, 1e-6);
        Assert.Equal("b", bench.Target);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_full_patience_is_spent_once_and_an_event_restores_it(bool learning)
    {
        // Each has a rate of its own, so that a learns nothing from the others.
        var bench = new Bench(Adaptive with { Learning = learning, Stations = Adaptive.Stations.SetItem(2, Bench.At("c", 360, 480, 1.1)) });
        double StayAtA(bool withEvent)
        {
            bench.Arrive();
            var patienceS = bench.Patrol.Visit!.Rule.HoldS;
            VisitOnce(bench, withEvent ? [0.5] : []);
            VisitOnce(bench, HourS / 2);
            VisitOnce(bench, HourS);
            return patienceS / HourS;
        }

        Assert.Equal(20, StayAtA(withEvent: false), 1e-9);
        Assert.InRange(StayAtA(withEvent: false), 0.99, 2.01);
        Assert.InRange(StayAtA(withEvent: true), 0.99, 2.01);
        Assert.InRange(StayAtA(withEvent: true), 19.9, 40.1);
    }

    [Fact]
    public void Bouts_bring_the_papers_holds_until_they_are_over()
    {
        var bench = new Bench(Adaptive);

        Array.ForEach(new int[6], _ => VisitOnce(bench, 0, 300, 500));
        Assert.Equal(Bench.HoldA, bench.Patrol.Visit!.Rule.HoldS, 1e-6);
        Assert.Equal(0, bench.Patrol.Visit.Rule.Quota);

        Array.ForEach(new int[12], _ => VisitOnce(bench, 0));
        Assert.Equal(1, bench.Patrol.Visit.Rule.Quota);
    }

    [Fact]
    public void Short_bursts_are_no_bouts()
    {
        var bench = new Bench(Adaptive);

        Array.ForEach(new int[30], _ => VisitOnce(bench, 0, 1, 2, 3, 5, 8));

        Assert.Equal(1, bench.Patrol.Visit!.Rule.Quota);
    }

    [Fact]
    public void Events_that_are_found_afterwards_are_not_waited_for()
    {
        var bench = new Bench(Adaptive, new PatrolOptions { EventsDeferred = true });

        bench.Visit(2);

        Assert.Equal([Bench.HoldA, Bench.HoldB], bench.Visits.Select(visit => visit.WatchedS), (left, right) => Math.Abs(left - right) < 1e-6);
    }

    [Fact]
    public void A_greatest_hold_that_is_set_during_the_wait_ends_it()
    {
        var bench = new Bench(Adaptive);
        bench.Arrive();
        bench.Wait(2 * HourS);

        bench.Patrol.Edit(bench.Now, new MissionReplacement(Adaptive with { Hold = new HoldLimits(null, HourS) }));

        Assert.Equal("b", bench.Target);
    }

    [Fact]
    public void A_switch_to_it_counts_the_event_that_the_visit_has_seen()
    {
        var bench = new Bench();
        bench.Arrive();
        bench.Detect();

        bench.Patrol.Edit(bench.Now, new MissionReplacement(Adaptive));

        Assert.Equal(LingerAtA, bench.Patrol.Visit!.RemainingS, 1e-6);
    }

    [Fact]
    public void A_replay_of_the_visits_comes_to_the_same_pooled_rates_and_patience()
    {
        var mission = Adaptive with { Learning = true, Stations = [.. Adaptive.Stations.Select(station => station with { Rate = null })] };
        var (bench, random) = (new Bench(mission), new Random(1));
        Array.ForEach(new int[40], _ => VisitOnce(bench, bench.Target == "c" ? [] : [100 * HourS * random.NextDouble()]));
        var fresh = new Planner(mission);

        var recollection = new Recollection(fresh);
        bench.Visits.ForEach(visit => recollection.Watch(visit.Station.Name, 0, 0, visit.WatchedS, visit.Watches[0].Events, visit.WatchedS));
        recollection.Finish();

        Assert.Equal(bench.Patrol.Planner.Stations.Select(station => station.Learner.Rate), fresh.Stations.Select(station => station.Learner.Rate));
        Assert.Equal(bench.Patrol.Planner.Plan.Stations.Select(station => station.Demand), fresh.Plan.Stations.Select(station => station.Demand));
    }

    /// <summary>Makes one visit, with events at those of these times into it that it lasts for.</summary>
    private static void VisitOnce(Bench bench, params double[] eventsS)
    {
        bench.Arrive();
        var (visit, arrivedAt) = (bench.Patrol.Visit!, bench.Now);
        foreach (var eventS in eventsS.TakeWhile(eventS => eventS - visit.WatchedS < visit.RemainingS))
        {
            bench.Wait(arrivedAt + eventS - bench.Now);
            bench.Detect();
        }

        bench.Serve();
    }
}

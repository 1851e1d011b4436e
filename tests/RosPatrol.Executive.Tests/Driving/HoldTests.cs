using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Driving;

public sealed class HoldTests
{
    [Fact]
    public void Stations_are_visited_in_turn_for_the_papers_holds()
    {
        var bench = new Bench();

        bench.Visit(6);

        Assert.Equal(["engage", "a", "b", "c", "a", "b", "c", "a"], bench.Orders);
        Assert.Equal(
            [Bench.HoldA, Bench.HoldB, Bench.HoldA], bench.Visits.Take(3).Select(visit => visit.WatchedS), (one, other) => Math.Abs(one - other) < 1e-6);
        Assert.Equal(2, bench.Patrol.Rounds);
    }

    [Fact]
    public void Nothing_is_ordered_before_the_vehicle_is_located_and_ready()
    {
        var bench = new Bench(started: false);

        bench.Report(state => state with { Located = false, Ready = false });
        bench.Wait(1e6);
        Assert.Empty(bench.Orders);

        bench.Report(state => state with { Located = true });
        Assert.Equal(["engage"], bench.Orders);

        bench.Report(state => state with { Ready = true });
        Assert.Equal(["engage", "a"], bench.Orders);
    }

    [Theory]
    [InlineData("drift")]
    [InlineData("stale odometry")]
    [InlineData("pause")]
    [InlineData("take-over")]
    public void Time_away_is_not_time_watched_and_the_hold_goes_on_where_it_stopped(string interruption)
    {
        var bench = new Bench();
        bench.Arrive();
        bench.Wait(1000);

        Action interrupt = interruption switch
        {
            "drift" => bench.Drift,
            "stale odometry" => () => bench.Report(state => state with { Located = false }),
            "pause" => () => bench.Patrol.Pause(bench.Now),
            _ => () => bench.Patrol.TakeOver(bench.Now, "the pilot"),
        };
        interrupt();
        bench.Wait(50);
        Assert.NotEqual(Activity.Holding, bench.Patrol.Activity);

        bench.Report(state => state with { Located = true });
        bench.Patrol.Resume(bench.Now);
        bench.Arrive();
        bench.Serve();
        Assert.Equal(Bench.HoldA + 50, bench.Now, 1e-6);
        Assert.Equal(Bench.HoldA, Assert.Single(bench.Visits).WatchedS, 1e-6);
    }

    [Fact]
    public void A_gap_that_ends_with_the_robot_elsewhere_is_not_vouched_for()
    {
        var bench = new Bench();
        bench.Arrive();
        bench.Wait(100);

        bench.Patrol.Observe(1500, new() { Ready = true, Located = false });

        Assert.Equal(100, bench.Patrol.Visit!.WatchedS);
    }

    [Fact]
    public void With_one_station_the_robot_stays_until_there_is_another()
    {
        var bench = new Bench(Bench.Appendix with { Stations = [Bench.At("a", 0, 0, 1)] });
        bench.Arrive();

        bench.Wait(100_000);
        Assert.Equal(["engage", "a"], bench.Orders);
        Assert.Equal(100_000, bench.Station("a").WatchedS + bench.Patrol.Visit!.WatchedS, 1e-6);

        bench.Edit(new StationChange(ChangeKind.Add, "b") { Place = new LocalPlace(100, 0) });
        Assert.Equal("b", bench.Target);
    }

    [Fact]
    public void A_chosen_order_starts_at_the_nearest_station()
    {
        var bench = new Bench(Bench.Appendix with { Order = StationOrder.Shortest }, started: false);

        bench.Report(state => state with { Position = new Position(350, 500) });

        Assert.Equal("c", bench.Target);
    }

    [Fact]
    public void Learning_waits_for_the_end_of_the_visit()
    {
        var bench = new Bench(Bench.Appendix with { Learning = true });
        bench.Arrive();
        for (var seen = 0; seen < 20; seen++)
        {
            bench.Wait(10);
            bench.Detect();
        }

        bench.Serve();

        Assert.Equal(Bench.HoldA, bench.Visits[0].WatchedS, 1e-6);
        Assert.InRange(bench.Patrol.Planner.Plan.Visits[0].HoldS, 0, Bench.HoldA / 5);
    }

    [Fact]
    public void Slow_legs_are_learned_but_an_interrupted_one_is_not()
    {
        var bench = new Bench(Bench.Appendix with { Learning = true });
        bench.Visit(1);
        bench.Wait(100);
        bench.Patrol.Pause(bench.Now);
        bench.Patrol.Resume(bench.Now);
        bench.Visit(1);
        Assert.Empty(bench.Legs);

        bench.Visit(60, legS: 1000);

        Assert.Equal(("b", "c", 1000), bench.Legs[0]);
        Assert.InRange(bench.Patrol.Planner.Plan.TravelS, 2700, 3300);
    }

    [Fact]
    public void A_quota_ends_the_hold_after_the_time_to_linger()
    {
        var bench = new Bench(Bench.Appendix with { Policy = new FeedbackSettings(Quota: 2, LingerS: 30) });
        bench.Arrive();
        bench.Wait(100);
        bench.Detect();
        bench.Wait(100);
        bench.Detect();

        bench.Serve();

        Assert.Equal((230, "b"), (bench.Now, bench.Target));
    }

    [Fact]
    public void Stations_in_view_are_watched_together_and_each_gets_its_own_events()
    {
        var bench = new Bench(Bench.Appendix with { Stations = Bench.Appendix.Stations.Insert(1, Bench.At("near", 5, 0, 1)), SensorRadius = 10 });
        bench.Arrive();
        bench.Wait(100);
        bench.Detect(station: "near");
        bench.Detect(station: "near");
        bench.Detect(station: "a");

        bench.Serve();

        Assert.Equal("b", bench.Target);
        Assert.Equal((1, 2), (bench.Station("a").Events, bench.Station("near").Events));
        Assert.Equal((bench.Now, bench.Now), (bench.Station("a").WatchedS, bench.Station("near").WatchedS));
    }

    [Fact]
    public void A_better_tour_is_taken_up_at_a_station_and_leaves_nobody_out()
    {
        var random = new Random(5);
        var stations = Enumerable.Range(0, 40).Select(index => Bench.At($"s{index}", random.Next(1000), random.Next(1000), 1));
        var bench = new Bench(Bench.Appendix with { Stations = [.. stations], Order = StationOrder.Shortest });
        bench.Visit(5);
        var (target, travelS) = (bench.Target, bench.Patrol.Planner.Plan.TravelS);

        bench.Patrol.Offer(bench.Patrol.Planner.TakeSearch()!.Run(new TourOptions(), null, TestContext.Current.CancellationToken));
        bench.Wait(1);
        Assert.Equal((target, travelS), (bench.Target, bench.Patrol.Planner.Plan.TravelS));

        bench.Visit(40);
        Assert.InRange(bench.Patrol.Planner.Plan.TravelS, 0, travelS - 1);
        Assert.Equal(40, bench.Visits.Skip(5).Select(visit => visit.Station).Distinct().Count());
    }

    [Fact]
    public void A_restart_goes_on_with_the_same_hold()
    {
        var before = new Bench();
        before.Visit(1);
        before.Arrive();
        before.Wait(600);

        var after = new Bench(memory: before.Patrol.Memory);
        after.Arrive();
        after.Serve();

        Assert.Equal(["engage", "b", "c"], after.Orders);
        Assert.Equal(Bench.HoldB - 600, after.Visits[0].WatchedS, 1e-6);
    }
}

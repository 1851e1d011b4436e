using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Tests.Driving;

public sealed class BlockedLegTests
{
    // Three times the 360 s from a to b, and a minute.
    private const double DeadlineS = 1140;

    [Fact]
    public void A_leg_that_never_ends_is_retried_then_set_aside_and_tried_again_later()
    {
        var bench = new Bench();
        bench.Visit(1);

        bench.Wait(DeadlineS - 1);
        Assert.Empty(bench.Failures);
        bench.Wait(2);
        Assert.Equal([("b", "not there after 1140 s")], bench.Failures);

        bench.Serve();
        bench.Serve();
        Assert.Equal(["engage", "a", "b", "b", "b", "c"], bench.Orders);
        Assert.Equal(["a", "c"], bench.Round);

        bench.Wait(601);
        Assert.Equal(["a", "b", "c"], bench.Round);
    }

    [Fact]
    public void The_deadline_stands_still_while_the_vehicle_cannot_travel_and_the_goal_is_sent_again()
    {
        var bench = new Bench();

        bench.Report(state => state with { Ready = false });
        bench.Wait(1e6);
        bench.Report(state => state with { Ready = true });

        Assert.Empty(bench.Failures);
        Assert.Equal(["engage", "a", "a"], bench.Orders);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void When_the_vehicle_says_it_is_done_the_pose_decides(bool reallyThere, int failures)
    {
        var bench = new Bench();
        bench.Patrol.GoalEnded(bench.Now, bench.Patrol.Goal!.Value.Id, "Nav2 reported success");

        bench.Wait(1);
        if (reallyThere)
        {
            bench.Arrive();
        }

        bench.Wait(10);
        Assert.Equal(Enumerable.Repeat(("a", "Nav2 reported success"), failures), bench.Failures);
    }

    [Fact]
    public void A_vehicle_that_gives_up_as_it_becomes_ready_again_has_still_failed()
    {
        var bench = new Bench(options: new() { LegRetries = 0 });
        bench.Report(state => state with { Ready = false });

        bench.Patrol.GoalEnded(bench.Now, bench.Patrol.Goal!.Value.Id, "aborted at once, again and again");
        bench.Report(state => state with { Ready = true });
        bench.Wait(10);

        Assert.Equal([("a", "aborted at once, again and again")], bench.Failures);
        Assert.Equal("b", bench.Target);
    }

    [Fact]
    public void News_of_an_earlier_goal_is_ignored()
    {
        var bench = new Bench();
        var earlier = bench.Patrol.Goal!.Value.Id;
        bench.Visit(1);

        bench.Patrol.GoalEnded(bench.Now, earlier, "aborted");
        bench.Wait(100);

        Assert.Empty(bench.Failures);
    }

    [Fact]
    public void With_every_station_blocked_the_robot_rests_longer_and_longer()
    {
        var bench = new Bench(options: new() { LegRetries = 0 });
        var blockedS = 0.0;
        while (bench.Now < 86_400)
        {
            if (bench.Patrol.Goal is { } goal)
            {
                bench.Patrol.GoalEnded(bench.Now, goal.Id, "no path");
            }

            blockedS += bench.Patrol.Activity == Activity.Blocked ? bench.Patrol.NextWake - bench.Now : 0;
            bench.Serve();
        }

        // Each is tried at 0, 10, 30 and 70 minutes, and then every 80.
        Assert.InRange(bench.Failures.Count, 3 * 20, 3 * 22);
        Assert.InRange(blockedS, 86_000, double.MaxValue);
    }

    [Fact]
    public void Moving_a_station_that_was_set_aside_brings_it_back_at_once()
    {
        var bench = new Bench(options: new() { LegRetries = 0 });
        bench.Serve();
        bench.Edit(new StationChange(ChangeKind.Set, "c") { Rate = 1 });
        Assert.Equal(["b", "c"], bench.Round);

        bench.Edit(new StationChange(ChangeKind.Set, "a") { Place = new LocalPlace(1, 1) });

        Assert.Equal(["a", "b", "c"], bench.Round);
    }
}

using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Driving;

public sealed class EditTests
{
    private static readonly StationChange AddD = new(ChangeKind.Add, "d") { Place = new LocalPlace(0, 480) };

    private static readonly Dictionary<string, StationChange> Bad = new()
    {
        ["already a station"] = AddD with { Name = "a" },
        ["no station of this name"] = new(ChangeKind.Remove, "nobody"),
        ["no position"] = new(ChangeKind.Add, "e"),
        ["rate is NaN"] = new(ChangeKind.Set, "a") { Rate = double.NaN },
        ["rate is -3600"] = new(ChangeKind.Set, "a") { Rate = -1 },
        ["x is Infinity"] = new(ChangeKind.Set, "a") { Place = new LocalPlace(double.PositiveInfinity, 0) },
        ["longer than hold.max"] = new(ChangeKind.Set, "a") { HoldMinS = 10, HoldMaxS = 5 },
        ["nothing to set"] = new(ChangeKind.Set, "a"),
        ["needs a name"] = AddD with { Name = " " },
        ["control characters"] = AddD with { Name = "e\u001b[2J" },
        ["to list it after"] = AddD with { Name = "e", After = "nobody" },
        ["origin"] = AddD with { Name = "e", Place = new GeoPlace(new GeoPoint(47, 8)) },
        ["km from the vehicle"] = AddD with { Name = "e", Place = new LocalPlace(1e6, 0) },
        ["so give none"] = AddD with { Name = "e", TravelToS = [1], TravelFromS = [1] },
    };

    public static TheoryData<string> Causes => [.. Bad.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void One_bad_change_refuses_the_whole_update_and_says_why(string cause)
    {
        var bench = new Bench();
        var (mission, plan) = (bench.Patrol.Planner.Mission, bench.Patrol.Planner.Plan);

        var refusal = Assert.Throws<MissionException>(() => bench.Edit(AddD, Bad[cause]));

        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
        Assert.Same(mission, bench.Patrol.Planner.Mission);
        Assert.Same(plan, bench.Patrol.Planner.Plan);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Removing_the_station_under_way_goes_on_to_the_next(bool arrived)
    {
        var bench = new Bench();
        bench.Visit(1);
        if (arrived)
        {
            bench.Arrive();
        }

        bench.Edit(new StationChange(ChangeKind.Remove, "b"));

        Assert.Equal((Activity.Travelling, "c"), (bench.Patrol.Activity, bench.Target));
    }

    [Fact]
    public void With_every_station_gone_the_robot_stops_until_one_is_added()
    {
        var bench = new Bench();

        bench.Edit(new(ChangeKind.Remove, "a"), new(ChangeKind.Remove, "b"), new(ChangeKind.Set, "c") { Enabled = false });
        Assert.Equal((Activity.Idle, "stop"), (bench.Patrol.Activity, bench.Orders[^1]));

        bench.Edit(AddD);
        Assert.Equal("d", bench.Target);
    }

    [Theory]
    [InlineData(800, 800)]
    [InlineData(200, 500)]
    public void An_edit_moves_the_end_of_the_hold_and_keeps_the_time_watched(double newMaxS, double leavesAt)
    {
        var bench = new Bench();
        bench.Arrive();
        bench.Wait(500);

        bench.Edit(new StationChange(ChangeKind.Set, "a") { HoldMaxS = newMaxS });
        bench.Wait(leavesAt - 500);

        Assert.Equal((leavesAt, "b"), (Assert.Single(bench.Visits).WatchedS, bench.Target));
    }

    [Fact]
    public void Moving_the_station_under_way_sends_the_robot_after_it_but_another_edit_does_not_disturb_it()
    {
        var bench = new Bench();
        bench.Arrive();

        bench.Edit(AddD);
        Assert.Equal(Activity.Holding, bench.Patrol.Activity);

        bench.Edit(new StationChange(ChangeKind.Set, "a") { Place = new LocalPlace(5, 5) });
        Assert.Equal((Activity.Travelling, new Position(5, 5)), (bench.Patrol.Activity, bench.Patrol.Goal!.Value.Position));
        Assert.Equal(["engage", "a", "a"], bench.Orders);
    }

    [Fact]
    public void A_new_rate_restarts_learning_and_a_station_without_one_takes_the_median()
    {
        var bench = new Bench(Bench.Appendix with { Learning = true });
        bench.Visit(9);

        bench.Edit(new(ChangeKind.Set, "a") { Rate = 0.01 }, new(ChangeKind.Set, "b") { Rate = 0.02 }, new(ChangeKind.Set, "c") { Rate = 0.09 });
        bench.Edit(AddD);

        Assert.Equal([0.01, 0.02, 0.09, 0.02], bench.Patrol.Planner.Plan.Stations.Select(station => station.Demand.Rate));
    }

    [Fact]
    public void A_new_mission_keeps_what_was_learned_of_stations_that_stay()
    {
        var bench = new Bench(Bench.Appendix with { Learning = true });
        bench.Visit(4);
        var learned = bench.Station("b").Learner.Rate;
        var mission = Bench.Appendix with { Learning = true, Policy = new FeedbackSettings(), Stations = [Bench.At("z", 9, 9), Bench.At("b", 360, 0, 2)] };

        bench.Patrol.Edit(bench.Now, new MissionReplacement(mission));

        Assert.Equal(["z", "b"], bench.Round);
        Assert.Equal((learned, "b", 1), (bench.Station("b").Learner.Rate, bench.Target, bench.Patrol.Visit!.Rule.Quota));
    }

    [Fact]
    public void Legs_and_matrices_follow_the_list_of_stations()
    {
        var legs = new Bench(Bench.Appendix with { Travel = new LegTravel([10, 20, 30]) });
        var matrix = new Bench(Bench.Appendix with { Travel = new MatrixTravel([[0, 10, 11], [21, 0, 20], [30, 31, 0]]) });
        Assert.Contains("travel time", Assert.Throws<MissionException>(() => legs.Edit(AddD)).Message, StringComparison.Ordinal);

        legs.Edit(AddD with { After = "a", TravelToS = [1], TravelFromS = [2] }, new(ChangeKind.Remove, "c"));
        matrix.Edit(AddD with { After = "a", TravelToS = [1, 2, 3], TravelFromS = [4, 5, 6] }, new(ChangeKind.Remove, "c"));

        Assert.Equal([1, 2, 50], legs.Patrol.Planner.Plan.Visits.Select(visit => visit.LegS));
        Assert.Equal([1, 5, 21], matrix.Patrol.Planner.Plan.Visits.Select(visit => visit.LegS));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void After_any_history_of_edits_the_plan_is_a_fresh_ones_and_the_robot_works_on_it(int seed)
    {
        var random = new Random(seed);
        PolicySettings[] policies = [new CyclicSettings(), new PeriodicSettings(), new FeedbackSettings()];
        var bench = new Bench(Bench.Appendix with { Policy = policies[seed], SensorRadius = 80 });
        for (var step = 0; step < 150; step++)
        {
            var name = $"s{random.Next(8)}";
            var place = new LocalPlace(random.Next(400), random.Next(400));
            bench.Edit(random.Next(4) switch
            {
                _ when bench.Patrol.Planner.Find(name) is null => new(ChangeKind.Add, name) { Place = place, Rate = (0.2 + random.NextDouble()) / 1000 },
                0 => new(ChangeKind.Remove, name),
                1 => new(ChangeKind.Set, name) { Enabled = random.Next(2) == 0 },
                2 => new(ChangeKind.Set, name) { Place = place },
                _ => new StationChange(ChangeKind.Set, name) { HoldMaxS = random.Next(3) * 300 },
            });

            var (plan, fresh) = (bench.Patrol.Planner.Plan, new Planner(bench.Patrol.Planner.Mission).Plan);
            Assert.Equal(fresh.Visits.Select(visit => visit.Station.Name), bench.Round);
            Assert.Equal(fresh.PeriodS, plan.PeriodS, 1e-6);
            Assert.Contains(plan.Visits, visit => visit.Station.Name == bench.Target && visit.Rule == bench.Patrol.Visit!.Rule);
            bench.Visit(random.Next(3));
        }
    }
}

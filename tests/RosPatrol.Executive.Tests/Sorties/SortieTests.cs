using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Tests.Driving;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Sorties;

public class SortieTests
{
    private const double DayS = 86_400;

    // Each second costs a thousandth of the charge. The threshold is 0.22 at a, and 0.4 at b.
    private static readonly Mission Pair = new()
    {
        Stations = [Bench.At("a", 10, 0, 1), Bench.At("b", 100, 0, 1)],
        Home = new LocalPlace(0, 0),
        Travel = new StraightTravel { Speed = 1 },
        Policy = new CyclicSettings(),
        Hold = new(50, 50),
        Learning = false,
        EnduranceS = 1000,
        Recharge = new(2000),
    };

    [Fact]
    public void Planned_sorties_keep_the_reserve_break_off_no_leg_and_never_lose_to_the_threshold()
    {
        var random = new Random(1);
        var gains = new List<double>();
        for (var trial = 0; trial < 12; trial++)
        {
            var mission = SteppedRobot.RandomSite(random, homeOffM: 600 * (trial % 3), swaps: trial % 2 == 0);

            var planned = new SteppedRobot(mission).Run(4 * DayS);
            var threshold = new SteppedRobot(mission, mission with { Recharge = null }).Run(4 * DayS);

            Assert.Equal(0, planned.LegsBrokenOff);
            Assert.InRange(planned.LowestCharge, 0.2, 0.5);

            // One site has two rhythms that each keep themselves up, and this robot starts in the slower.
            Assert.Equal(1, planned.WatchedS / (4 * DayS) / planned.Patrol.Planner.Plan.Timetable!.Watching, trial == 2 ? 0.07 : 0.02);
            gains.Add((planned.WatchedS / threshold.WatchedS) - 1);
        }

        // The runs end in the middle of a sortie, which is worth half a percent.
        Assert.InRange(gains.Min(), -0.005, 1);
        Assert.InRange(gains.Average(), 0.02, 1);
    }

    [Fact]
    public void A_leg_of_no_use_is_not_begun_and_the_robot_goes_on_only_after_a_real_charge()
    {
        var bench = AtFirstStation(Pair, charge: 0.48);

        bench.Serve();

        Assert.Equal((Activity.LowBattery, true), (bench.Patrol.Activity, bench.Patrol.IsPlannedReturn));
        Assert.Equal(["engage", "a", "home"], bench.Orders);
        Assert.Equal((true, "b"), (bench.Patrol.Memory.LowBattery, bench.Patrol.Memory.Target));
        Assert.False(bench.Patrol.Resume(bench.Now).Accepted);

        bench.Report(state => state with { Battery = 0.89, Position = new Position(0, 0) });
        Assert.Equal(Activity.LowBattery, bench.Patrol.Activity);
        bench.Report(state => state with { Battery = 0.9 });
        Assert.Equal(("b", false), (bench.Target, bench.Patrol.IsPlannedReturn));
    }

    [Theory]
    [InlineData(0.6, "home")]
    [InlineData(0.78, "b")]
    public void It_goes_home_from_beside_it_unless_the_charge_brings_it_past_again(double charge, string order)
    {
        // Turning at b costs no detour either, since a lies on the way. So a third station takes that away.
        var bench = AtFirstStation(Pair with { Stations = [.. Pair.Stations, Bench.At("c", 100, 40, 1)] }, charge);

        bench.Serve();

        Assert.Equal(order, bench.Orders[^1]);
    }

    [Fact]
    public void An_aircraft_is_not_engaged_for_a_sortie_that_it_has_no_charge_for()
    {
        var bench = new Bench(Pair with { Stations = Pair.Stations[1..], Altitude = 10 }, facts: new VehicleFacts(Flies: true), started: false);

        bench.Report(state => state with { Ready = false, Position = new Position(0, 0), Battery = 0.45 });

        Assert.Equal(Activity.LowBattery, bench.Patrol.Activity);
        Assert.DoesNotContain("engage", bench.Orders);
    }

    [Fact]
    public void A_leg_that_would_end_after_the_hours_is_not_begun()
    {
        var bench = AtFirstStation(Pair with { Hours = new DailyHours(new(0, 0), new(0, 2), TimeZoneInfo.Utc) }, charge: 1);

        bench.Serve();

        Assert.Equal((Activity.OffHours, 50), (bench.Patrol.Activity, bench.Now));
        bench.Report(state => state with { Position = new Position(0, 0) });
        bench.Wait(DayS - 50 + 1);
        Assert.Equal("b", bench.Target);
    }

    [Fact]
    public void A_station_beyond_one_charge_is_refused_by_name_in_a_mission_and_in_an_edit()
    {
        // Out and twice back must fit between 90% and 20%.
        Mission With(double x) => Pair with { Stations = [.. Pair.Stations, Bench.At("far", x, 0, 1)] };
        var bench = new Bench(With(232));

        var refusal = Assert.Throws<MissionException>(() => new Planner(With(234)));
        Assert.Equal(2, refusal.StationIndex);
        Assert.StartsWith("station 'far': it cannot be reached and left on one charge", refusal.Message);
        var move = new StationChange(ChangeKind.Set, "b") { Place = new LocalPlace(0, 234) };
        Assert.Contains("'b'", Assert.Throws<MissionException>(() => bench.Edit(move)).Message);
        Assert.Equal(new LocalPlace(100, 0), bench.Station("b").Station.Place);
    }

    [Fact]
    public void A_station_that_the_robots_own_reserve_puts_out_of_range_is_set_aside_and_blocks_no_edit()
    {
        var robot = new SteppedRobot(Pair, options: new() { BatteryLow = 0.7 }).Run(3000);

        robot.Patrol.Edit(robot.Patrol.Now, new StationEdit([new(ChangeKind.Set, "a") { Weight = 2 }]));

        Assert.Equal(0, robot.Patrol.Planner.Find("b")!.WatchedS);
        Assert.Equal(0, robot.LegsBrokenOff);
        Assert.InRange(robot.WatchedS, 500, 3000);
    }

    [Fact]
    public void A_station_that_a_worn_battery_never_reaches_is_set_aside()
    {
        var robot = new SteppedRobot(Pair with { EnduranceS = 350 }, Pair);

        while (robot.Patrol.Planner.Find("b")!.SetAsideReason is null && robot.Sorties < 10)
        {
            robot.Run(100);
        }

        Assert.Contains("is the endurance true?", robot.Patrol.Planner.Find("b")!.SetAsideReason);
    }

    [Theory]
    [InlineData(0.1, 0.2)]
    [InlineData(0.4, 0.4)]
    public void A_mission_can_raise_the_reserve_but_not_lower_it(double stated, double kept)
    {
        var mission = Pair with { Stations = Pair.Stations[..1], BatteryLow = stated };

        Assert.Equal(kept + 0.01, new SteppedRobot(mission).Run(3000).LowestCharge, 0.003);
        Assert.Equal(kept + 0.01, new SteppedRobot(mission, mission with { Recharge = null }).Run(3000).LowestCharge, 0.003);
    }

    private static Bench AtFirstStation(Mission mission, double charge)
    {
        var bench = new Bench(mission, started: false);
        bench.Report(state => state with { Position = new Position(0, 0), Battery = charge });
        bench.Arrive();
        return bench;
    }
}

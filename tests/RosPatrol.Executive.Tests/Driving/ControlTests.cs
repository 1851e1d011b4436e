using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Executive.Visits;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Driving;

/// <summary>Who has the say: the operator, the pilot, the battery and the clock.</summary>
public sealed class ControlTests
{
    [Fact]
    public void A_pause_stops_the_robot_and_resume_sends_it_to_the_same_station()
    {
        var bench = new Bench();
        bench.Visit(1);

        bench.Patrol.Pause(bench.Now);
        bench.Wait(1e6);
        bench.Patrol.Resume(bench.Now);

        Assert.Equal(["engage", "a", "b", "stop", "engage", "b"], bench.Orders);
        Assert.Empty(bench.Failures);
    }

    [Fact]
    public void A_skipped_visit_keeps_what_it_watched()
    {
        var bench = new Bench();
        bench.Arrive();
        bench.Wait(100);

        Assert.True(bench.Patrol.Skip(bench.Now).Accepted);

        Assert.Equal((VisitOutcome.Skipped, 100, "b"), (bench.Visits[0].Outcome, bench.Station("a").WatchedS, bench.Target));
    }

    [Fact]
    public void After_a_take_over_the_vehicle_hears_nothing_whatever_happens()
    {
        var bench = new Bench();
        bench.Orders.Clear();

        bench.Patrol.TakeOver(bench.Now, "the pilot");
        bench.Report(state => state with { Ready = false, Battery = 0.01 });
        bench.Report(state => state with { Ready = true });
        bench.Edit(new StationChange(ChangeKind.Remove, "a"));
        bench.Patrol.Pause(bench.Now);
        bench.Patrol.Skip(bench.Now);
        bench.Wait(1e6);
        Assert.Empty(bench.Orders);

        Assert.False(bench.Patrol.Resume(bench.Now).Accepted);
        Assert.Equal(["engage", "home"], bench.Orders);
    }

    [Theory]
    [InlineData(Control.Paused, false, Activity.Paused)]
    [InlineData(Control.TakenOver, true, Activity.TakenOver)]
    [InlineData(Control.Recalled, false, Activity.Recalled)]
    [InlineData(Control.Running, true, Activity.LowBattery)]
    public void What_stopped_the_patrol_still_does_after_a_restart(Control control, bool lowBattery, Activity expected)
    {
        var bench = new Bench(memory: new("b", 0, control, null, lowBattery, new Position(7, 7)));

        bench.Report(state => state with { Battery = 0.6 });

        Assert.Equal((expected, new Position(7, 7)), (bench.Patrol.Activity, bench.Patrol.Home));
        Assert.All(bench.Orders, order => Assert.Equal("home", order));
    }

    [Theory]
    [InlineData(Activity.Travelling)]
    [InlineData(Activity.Holding)]
    [InlineData(Activity.Paused)]
    public void A_low_battery_interrupts_anything_and_latches_until_it_is_charged(Activity during)
    {
        var bench = new Bench();
        bench.Visit(1);
        Action begin = during switch { Activity.Holding => bench.Arrive, Activity.Paused => () => bench.Patrol.Pause(bench.Now), _ => bench.Drift };
        begin();
        bench.Orders.Clear();

        foreach (var charge in (double?[])[0.19, 0.21, 0.19, null, 0.5, 0.89])
        {
            bench.Report(state => state with { Battery = charge });
            bench.Wait(100);
        }

        Assert.False(bench.Patrol.Resume(bench.Now).Accepted);
        Assert.Equal(["home"], bench.Orders);
        Assert.Equal(new Position(-100, 0), bench.Patrol.Goal!.Value.Position);

        bench.Report(state => state with { Battery = 0.9 });
        Assert.Equal(["home", "engage", "b"], bench.Orders);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3000.0)]
    public void The_robot_turns_for_home_while_it_can_still_get_there_with_its_reserve(double? statedEnduranceS)
    {
        const double LastsS = 3000;
        var bench = new Bench(Bench.Appendix with { Home = new LocalPlace(-600, 0), EnduranceS = statedEnduranceS });
        bench.Arrive();
        while (bench.Patrol.Activity == Activity.Holding)
        {
            bench.Wait(5);
            bench.Report(state => state with { Battery = 1 - (bench.Now / LastsS) });
        }

        Assert.Equal(Activity.LowBattery, bench.Patrol.Activity);
        Assert.InRange(1 - ((bench.Now + 600) / LastsS), 0.2, 0.45);
    }

    [Fact]
    public void The_reserve_is_for_the_trip_to_the_autopilots_home()
    {
        // Half the battery's life away, while the mission's own home is next door.
        var mission = Bench.Appendix with { Home = new LocalPlace(-100, 0), EnduranceS = 4000 };
        var bench = new Bench(mission, facts: new VehicleFacts(Flies: false, Home: new Position(-2100, 0)));

        bench.Report(state => state with { Battery = 0.7 });

        Assert.Equal(Activity.LowBattery, bench.Patrol.Activity);
    }

    [Fact]
    public void An_aircrafts_low_battery_ends_only_on_the_ground_and_well_above_any_charge_that_it_had_in_the_air()
    {
        var bench = new Bench(Bench.Appendix with { Altitude = 20 }, new PatrolOptions { BatteryResume = 0.5 }, facts: new VehicleFacts(Flies: true));
        bench.Arrive();

        (double Charge, double Height, bool IsLow)[] readings = [(0.1, 20, true), (0.7, 20, true), (0.75, 0, true), (0.81, 0, false)];
        Assert.All(readings, reading =>
        {
            bench.Report(state => state with { Battery = reading.Charge, Position = new Position(0, 0, reading.Height) });
            Assert.Equal(reading.IsLow, bench.Patrol.Activity == Activity.LowBattery);
        });
    }

    [Fact]
    public void The_drain_of_a_worn_battery_does_not_outlast_its_swap()
    {
        var bench = new Bench(Bench.Appendix with { Home = new LocalPlace(-600, 0) });
        bench.Arrive();
        bench.Report(state => state with { Battery = 1 });
        bench.Wait(30);
        bench.Report(state => state with { Battery = 0.5 });
        Assert.Equal(Activity.LowBattery, bench.Patrol.Activity);

        bench.Report(state => state with { Battery = 1 });
        bench.Wait(20);
        bench.Report(state => state with { Battery = 0.99 });
        Assert.Equal(["engage", "a", "home", "engage", "a"], bench.Orders);
    }

    [Fact]
    public void An_order_to_go_home_is_given_again_if_a_resume_has_called_off_the_last_before_the_vehicle_was_ready()
    {
        var bench = new Bench();
        bench.Patrol.ReturnHome(bench.Now);
        bench.Report(state => state with { Ready = false });
        bench.Patrol.Resume(bench.Now);
        bench.Patrol.ReturnHome(bench.Now);

        Assert.Equal(["engage", "a", "home", "engage", "home"], bench.Orders);
    }

    [Fact]
    public void An_aircraft_that_went_home_since_it_could_reach_no_station_stays_there_until_the_operator_resumes()
    {
        var bench = new Bench(Bench.Appendix with { Altitude = 20, Stations = [Bench.At("a", 0, 0, 1)] }, facts: new VehicleFacts(Flies: true));
        while (bench.Patrol.Activity != Activity.Blocked)
        {
            bench.Serve();
        }

        bench.Wait(1e6);
        Assert.Equal((Activity.Recalled, "home"), (bench.Patrol.Activity, bench.Orders[^1]));

        bench.Patrol.Resume(bench.Now);
        Assert.Equal("a", bench.Orders[^1]);
    }

    [Fact]
    public void A_trip_home_that_fails_is_tried_again()
    {
        var bench = new Bench();
        bench.Patrol.ReturnHome(bench.Now);

        bench.Patrol.GoalEnded(bench.Now, bench.Patrol.Goal!.Value.Id, "aborted");
        bench.Wait(10);
        bench.Arrive();
        bench.Patrol.GoalEnded(bench.Now, bench.Patrol.Goal!.Value.Id, "succeeded");
        bench.Wait(1e6);

        Assert.Equal(["engage", "a", "home", "home"], bench.Orders);
    }

    [Fact]
    public void An_aircraft_with_nothing_to_do_goes_home()
    {
        var bench = new Bench(Bench.Appendix with { Altitude = 20 }, facts: new VehicleFacts(Flies: true));

        bench.Edit(new(ChangeKind.Remove, "a"), new(ChangeKind.Remove, "b"), new(ChangeKind.Remove, "c"));

        Assert.Equal("home", bench.Orders[^1]);
    }

    // Zurich's clocks go forward in the first of these nights, and back in the second.
    [Theory]
    [InlineData("2026-03-28T12:00:00+01:00", 9, 7)]
    [InlineData("2026-10-24T12:00:00+02:00", 9, 9)]
    public void Hours_confine_the_time_watched_across_midnight_and_a_change_of_the_clocks(string noon, double idleHours, double nightHours)
    {
        var night = new DailyHours(new(21, 0), new(5, 0), TimeZoneInfo.FindSystemTimeZoneById("Europe/Zurich"));
        var bench = new Bench(Bench.Appendix with { Stations = [Bench.At("a", 0, 0, 1)], Hours = night }, started: false);
        bench.Patrol.CalendarOffsetS = DateTimeOffset.Parse(noon).ToUnixTimeSeconds();
        bench.Report(state => state);

        bench.Serve();
        Assert.Equal(idleHours * 3600, bench.Now);
        bench.Arrive();
        bench.Wait(15 * 3600);

        Assert.Equal(["home", "engage", "a", "home"], bench.Orders);
        Assert.Equal(nightHours * 3600, bench.Station("a").WatchedS + bench.Patrol.Visit!.WatchedS, 1e-3);
    }

    [Fact]
    public void A_jump_of_the_calendar_moves_the_hours_but_not_the_hold()
    {
        var bench = new Bench(Bench.Appendix with { Hours = new(new(0, 0), new(12, 0), TimeZoneInfo.Utc) });
        bench.Arrive();
        bench.Wait(100);

        bench.Patrol.CalendarOffsetS = 20_000 * 86_400.0;
        bench.Wait(100);
        Assert.Equal(200, bench.Patrol.Visit!.WatchedS);

        bench.Patrol.CalendarOffsetS -= 3600;
        bench.Wait(1);
        Assert.Equal(Activity.OffHours, bench.Patrol.Activity);
    }
}

using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

/// <summary>What goes wrong at the dock, and how a person hears of it.</summary>
public sealed class DockFaultTests : DockingTest
{
    [Theory]
    [InlineData(DockServer.Jazzy)]
    [InlineData(DockServer.Humble)]
    public async Task A_docking_that_keeps_failing_is_tried_four_times_and_is_then_an_error_until_the_operator_speaks(DockServer kind)
    {
        Build(kind);
        Server.DockError = 904;
        SendHome();
        await Rig.RunUntil(() => Report!.Fault is not null);
        Assert.StartsWith("docking failed 4 times (error 904: the dock was not detected)", Report!.Fault);
        SendHome();
        await StandsStill();
        Assert.Equal(["dock", "dock", "dock", "dock"], Dock.Orders);

        Server.DockError = 0;
        Rig.Vehicle.Authorise();
        await Docked();
        Assert.Null(Report.Fault);
    }

    [Fact]
    public async Task A_staging_that_fails_is_no_take_over_and_a_failed_docking_does_not_keep_the_next_sortie_back()
    {
        Build(DockServer.Jazzy);
        Nav2.AbortsAtOnce = goal => goal == FakeDock.Front ? 208 : null;
        SendHome();
        await Rig.RunUntil(() => Report!.Fault?.Contains("error 903", StringComparison.Ordinal) == true);

        await GoOut();
        Assert.Null(Report!.Fault);
        Assert.Empty(Rig.TakeOvers);
    }

    [Theory]
    [InlineData(DockServer.Jazzy)]
    [InlineData(DockServer.Humble)]
    public async Task Contact_without_current_is_retried_by_undocking_and_the_error_ends_when_current_comes(DockServer kind)
    {
        Build(kind);
        (Server.UsesBattery, Dock.HasPower) = (true, false);
        SendHome();
        await Rig.RunUntil(() => Report!.Fault?.Contains("error 906", StringComparison.Ordinal) == true);
        Assert.Equal(["dock", "undock", "dock", "undock", "dock", "undock", "dock"], Dock.Orders);

        Dock.HasPower = true;
        await Rig.RunUntil(() => Report is { Fault: null, Whereabouts: "charging on its dock" });
    }

    [Theory]
    [InlineData(true, 10)]
    [InlineData(false, 100)]
    public async Task A_docked_robot_that_stops_charging_is_an_error_and_a_full_one_is_not(bool reportsCurrent, double afterS)
    {
        Build(DockServer.Jazzy, onDock: false, "dock.id:=shed", "dock.charge_timeout_s:=10.0");
        Dock.ReportsCurrent = reportsCurrent;
        await GoHome();
        await Rig.Run(afterS + 5, () => Assert.Null(Report!.Fault));

        Dock.HasPower = false;
        await Rig.Run(afterS - 7, () => Assert.Null(Report!.Fault));
        await Rig.Run(10);
        Assert.Contains("not charging", Report!.Fault);

        (Dock.HasPower, Dock.Charge) = (true, 1);
        await Rig.Run(2);
        await Rig.Run(afterS + 5, () => Assert.Null(Report.Fault));
    }

    [Fact]
    public async Task A_robot_that_cannot_undock_stays_and_blames_no_station()
    {
        Build(DockServer.Jazzy);
        await GoHome();
        Server.UndockError = 905;
        await SendOut();
        await Rig.RunUntil(() => Report!.Fault is not null);

        Assert.StartsWith("undocking failed 4 times (error 905", Rig.Report.NotReady);
        Assert.Empty(Rig.Ended);
        Assert.True(Dock.IsOn);
    }

    [Fact]
    public async Task A_robot_that_is_charging_stays_until_the_operator_speaks_if_the_server_will_not_undock_it()
    {
        Build(DockServer.Jazzy, onDock: true);
        Rig.StandIn = new Forgetful(Server);
        await SendOut();
        await Rig.RunUntil(() => Report!.Fault?.Contains("will not undock", StringComparison.Ordinal) == true);
        await StandsStill();

        Nav2.Position = FakeDock.Front;
        Rig.Resume();
        await Rig.RunUntilAt(Station);
    }

    [Fact]
    public async Task A_server_that_is_inactive_is_waited_for_and_after_a_minute_that_is_an_error()
    {
        Build(DockServer.Jazzy);
        Server.Active = false;
        SendHome();
        await Rig.Run(55, () => Assert.Null(Report!.Fault));
        await Rig.RunUntil(() => Report!.Fault?.Contains("until it is active", StringComparison.Ordinal) == true);

        Server.Active = true;
        await Docked();
        Assert.Null(Report!.Fault);
    }

    [Fact]
    public async Task With_no_server_the_robot_does_not_set_out()
    {
        Rig.StandIn = new FakeNav2(Rig.Robot);
        Rig.Start(["vehicle:=nav2", "dock.id:=shed"]);
        await Rig.Run(5);

        Assert.Equal("waiting for the docking server: nothing serves /dock_robot", Rig.Report.NotReady);
    }

    [Fact]
    public async Task A_Create_3_that_sees_no_dock_from_home_says_so()
    {
        Build(DockServer.Create3);
        Rig.Vehicle.ReturnHome(Rig.GoalAt(Station));

        await Rig.RunUntil(() => Report!.Fault?.StartsWith("docking failed 4 times (it sees no dock)", StringComparison.Ordinal) == true);
    }

    [Fact]
    public async Task A_Create_3_whose_navigator_starts_no_goal_is_an_error_until_it_does()
    {
        Build(DockServer.Create3);
        Nav2.AbortsAtOnce = _ => 0;
        await SendOut();
        await Rig.RunUntil(() => Rig.Ended.Count > 0);

        SendHome();
        await Rig.Run(65);
        Assert.StartsWith("the robot cannot dock: Nav2 aborted the goal at once", Report!.Fault);

        Nav2.AbortsAtOnce = _ => null;
        await Rig.RunUntil(() => Report is { Fault: null, Whereabouts: "on its way to its dock" } && Nav2.Running is not null);
        await Docked();
    }

    private sealed class Forgetful(FakeDockingServer server) : IStandIn
    {
        public void Advance(double seconds)
        {
            server.Advance(seconds);
            server.KnowsDock = false;
        }
    }
}

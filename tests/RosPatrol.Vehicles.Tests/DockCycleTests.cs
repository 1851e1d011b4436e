using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

/// <summary>Docking and undocking, and what interrupts them.</summary>
public sealed class DockCycleTests : DockingTest
{
    public static TheoryData<DockServer> Servers => [.. Enum.GetValues<DockServer>()];

    [Theory]
    [MemberData(nameof(Servers))]
    public async Task Home_is_the_dock_and_leaving_it_begins_with_undocking(DockServer kind)
    {
        Build(kind);
        await GoOut();
        Dock.Orders.Clear();
        for (var cycle = 0; cycle < 2; cycle++)
        {
            await GoHome();
            SendHome();
            await Rig.Run(5);
            Assert.Equal(("charging on its dock", null), (Report!.Whereabouts, Report.Fault));
            Assert.InRange(Report.Pose!.Position.DistanceTo(FakeDock.Place), 0, 0.05);
            await GoOut();
        }

        Assert.Equal(["dock", "undock", "dock", "undock"], Dock.Orders);
        Assert.Empty(Rig.TakeOvers);
    }

    [Theory]
    [InlineData("dock.id:=shed", true, "shed", 0, 0)]
    [InlineData("dock.pose:=[2.0, -3.0, 0.5]", false, "", 2, 0.5)]
    public async Task The_goal_names_the_dock_or_gives_its_pose(string parameter, bool byId, string id, double x, double yaw)
    {
        Build(DockServer.Jazzy, onDock: false, parameter, "dock.type:=pins");
        await GoHome();

        var goal = Server.LastGoal!;
        Assert.Equal((byId, id, "pins", "map", x), (goal.UseDockId, goal.DockId, goal.DockType, goal.DockPose.Header.FrameId, goal.DockPose.Pose.Position.X));
        Assert.Equal(yaw, goal.DockPose.Pose.Orientation.Yaw, 1e-9);
    }

    [Theory]
    [InlineData("dock.pose:=[2.0, -3.0]", "three numbers")]
    [InlineData("dock.id:=shed", "must be empty")]
    public void Parameters_that_make_no_sense_are_refused(string parameter, string cause) => Assert.Contains(
        cause, Assert.Throws<RosUsageException>(() => Build(DockServer.Create3, onDock: false, "dock.server:=create3", parameter)).Message);

    [Theory]
    [MemberData(nameof(Servers))]
    public async Task A_node_that_first_starts_on_the_dock_knows_it_and_undocks(DockServer kind)
    {
        Build(kind, onDock: true);
        await GoHome();
        await StandsStill();
        Assert.Empty(Dock.Orders);

        await GoOut();
        Assert.Equal(kind == DockServer.Jazzy ? ["undock", "reseat", "undock"] : ["undock"], Dock.Orders);
    }

    [Theory]
    [InlineData(DockServer.Jazzy, false)]
    [InlineData(DockServer.Jazzy, true)]
    [InlineData(DockServer.Humble, true)]
    public async Task The_log_tells_a_restarted_node_that_it_is_docked_when_a_full_battery_and_a_restarted_server_do_not(DockServer kind, bool usesBattery)
    {
        Build(kind);
        await GoHome();
        (Dock.Charge, Server.KnowsDock, Server.UsesBattery) = (1, false, usesBattery);
        await Rig.Run(2);
        Restart();
        await Docked();

        await GoOut();
        Assert.Null(Report!.Fault);
    }

    [Fact]
    public async Task With_no_log_and_a_full_battery_the_servers_parameters_show_that_the_robot_is_on_the_dock()
    {
        Build(DockServer.Jazzy, onDock: true);
        Dock.Charge = 1;
        using var server = Rig.Join("docking_server");
        server.Parameters.Declare("shed.frame", "map", "");
        server.Parameters.Declare<double[]>("shed.pose", [FakeDock.Place.X + 0.04, FakeDock.Place.Y, 0], "");
        await GoOut();

        Assert.Equal(["undock", "reseat", "undock"], Dock.Orders);
    }

    [Fact]
    public async Task Humbles_server_is_not_asked_to_back_up_a_robot_that_is_plainly_not_docked()
    {
        Build(DockServer.Humble);
        await GoOut();

        Assert.Empty(Dock.Orders);
    }

    [Theory]
    [InlineData(DockServer.Jazzy, true)]
    [InlineData(DockServer.Jazzy, false)]
    [InlineData(DockServer.Humble, true)]
    [InlineData(DockServer.Humble, false)]
    public async Task A_node_that_is_killed_while_docking_docks_after_its_restart(DockServer kind, bool whileStaging)
    {
        Build(kind);
        Nav2.Position = new Position(-20, 0);
        SendHome();
        await Rig.RunUntil(() => whileStaging ? Server.IsStaging : Server.IsApproaching);
        Restart();
        await GoHome();

        await StandsStill();
        Assert.Empty(Rig.TakeOvers);
    }

    [Theory]
    [InlineData(DockServer.Jazzy, true)]
    [InlineData(DockServer.Jazzy, false)]
    [InlineData(DockServer.Humble, true)]
    [InlineData(DockServer.Humble, false)]
    public async Task A_pause_and_a_shutdown_stop_a_docking_at_any_stage(DockServer kind, bool whileStaging)
    {
        Build(kind);
        Nav2.Position = new Position(-20, 0);
        foreach (var interrupt in (Action[])[Rig.Vehicle.Stop, Rig.Vehicle.Close])
        {
            SendHome();
            await Rig.RunUntil(() => whileStaging ? Server.IsStaging : Server.IsApproaching && Rig.Report.Dock!.IsManoeuvring);
            interrupt();
            await StandsStill();
            Assert.False(Dock.IsOn);
            Nav2.Position = new Position(-20, 0);
        }

        Assert.True(Rig.Vehicle.IsClosed);
        Assert.Empty(Rig.TakeOvers);
    }

    [Theory]
    [MemberData(nameof(Servers))]
    public async Task A_pause_stops_an_undocking_and_the_robot_can_go_either_way_from_there(DockServer kind)
    {
        Build(kind);
        foreach (var then in (Func<Task>[])[GoHome, GoOut])
        {
            await GoHome();
            await SendOut();
            await Rig.RunUntil(() => Nav2.Position.GroundDistanceTo(FakeDock.Place) > 0.1);
            Rig.Vehicle.Stop();
            await StandsStill();
            await then();
        }

        Assert.Empty(Rig.TakeOvers);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_click_in_rviz_during_a_docking_is_a_take_over(bool whileStaging)
    {
        Build(DockServer.Jazzy);
        SendHome();
        await Rig.RunUntil(() => whileStaging ? Server.IsStaging : Server.IsApproaching);
        await Rig.Run(0.2);
        Nav2.ClickInRviz(Station);

        await Rig.RunUntil(() => Rig.TakeOvers.Count == 1 && !Dock.IsBusy);
    }

    [Fact]
    public async Task Someone_elses_undocking_is_a_take_over_and_is_left_to_finish()
    {
        Build(DockServer.Jazzy);
        await GoHome();
        Server.UndockFromRviz();
        await Rig.RunUntil(() => Rig.TakeOvers.Count == 1);

        await StandsStill();
        Assert.InRange(Nav2.Position.DistanceTo(FakeDock.Front), 0, 0.05);
    }

    [Fact]
    public async Task A_TurtleBot_that_is_not_localised_on_its_dock_still_sets_out()
    {
        Build(DockServer.Create3);
        await GoHome();
        Nav2.Odometry.Silent = true;
        await Rig.Run(30);
        await SendOut();
        await Rig.RunUntil(() => !Dock.IsOn);

        Nav2.Odometry.Silent = false;
        await Rig.RunUntilAt(Station);
    }
}

using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.EndToEnd.Tests.Vehicles;

public sealed class DockingPatrolTests
{
    [Fact]
    public async Task A_low_battery_docks_the_robot_a_failure_is_an_error_and_a_restart_on_the_dock_undocks_it()
    {
        using var field = new Field("stations: [{name: a, x: 0, y: -1}]\ntravel: {speed: 1}");
        var (probe, robot) = (new Probe(field.Join()), field.Join("robot"));
        var nav2 = new FakeNav2(robot);
        var dock = new FakeDockingServer(robot, nav2, humble: false) { ReportsCurrent = false, ChargePerS = 0, DockError = 904 };
        field.Own(new FastWorld(robot, dock, () => nav2.Position));
        var patrol = Start();
        await probe.Until(Activity.Holding);

        dock.Charge = 0.1;
        await Wait.Until(() => probe.Health("dock")?.Level == DiagnosticLevel.Error);
        await Says("Battery low: the robot is not on its way home (docking failed (error 904");
        dock.DockError = 0;
        await probe.CallAsync("return_home");
        await Says("Battery low: the robot is on its dock");
        await probe.CallAsync("resume");

        // Only the log now knows that the robot is docked.
        await patrol.StopAsync(Signal.Kill);
        (dock.KnowsDock, dock.Charge) = (false, 1);
        Start();
        await probe.Until(Activity.Holding);
        Assert.Equal(["undock", "dock", "dock", "undock", "reseat", "undock"], dock.Orders);
        Assert.False(dock.WasTornOff);

        Child Start() => field.StartPatrol("vehicle:=nav2", "use_sim_time:=true", "dock.id:=shed", "dock.retries:=0", "leg.margin_s:=100000.0");

        Task Says(string words) => Wait.Until(() => probe.Status?.Message.StartsWith(words, StringComparison.Ordinal) == true, words);
    }
}

using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Executive.Tests.Driving;

public sealed class SuspensionTests
{
    [Fact]
    public void Nothing_moves_a_suspended_robot_and_it_goes_on_as_it_was()
    {
        var bench = new Bench();
        bench.Patrol.Suspend(0, true);
        Assert.False(bench.Patrol.Resume(0).Accepted);
        Assert.False(bench.Patrol.ReturnHome(0).Accepted);
        bench.Report(state => state with { Battery = 0.1 });
        Assert.Equal(["engage", "a", "stop"], bench.Orders);
        Assert.Equal(Control.Running, bench.Patrol.Memory.Control);

        bench.Patrol.Suspend(0, false);
        Assert.Equal("home", bench.Orders[^1]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_low_battery_still_brings_home_an_aircraft_that_the_patrol_has_flown(bool hasFlown)
    {
        var bench = new Bench(Bench.Appendix with { Altitude = 10 }, facts: new VehicleFacts(Flies: true), started: hasFlown);
        bench.Patrol.Suspend(0, true);
        bench.Report(state => state with { Battery = 0.1, Airborne = true });

        Assert.Equal(hasFlown ? ["engage", "a", "stop", "home"] : [], bench.Orders);
    }
}

using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Planning.Travel;
using static RosPatrol.EndToEnd.Tests.RealPx4.Px4Flight;

namespace RosPatrol.EndToEnd.Tests.RealPx4;

public sealed class Px4CrashTests
{
    [Fact]
    public async Task A_node_restarted_late_in_a_flight_knows_home_and_stays_out_until_the_operator_resumes_in_the_air_or_on_the_ground()
    {
        using var flight = await StartAsync(ThreeHeights, "COM_OBL_RC_ACT=3");
        flight.StartNode(AllowAll);
        await flight.OnALeg();

        // By now PX4 has stopped correcting its home, and never publishes it again.
        await flight.For(125, now => now.Mode == NavState.Offboard);
        await Crash();
        await flight.RunAsync("resume");
        await flight.Says("Watched b");
        Assert.InRange(flight.Px4.Now.At.DistanceTo(new Position(60, 0, 15)), 0, 2.5);

        await Crash();
        Assert.Contains("a failsafe had begun a Return already", await flight.RunAsync("home"));
        await flight.Until(now => !now.Armed);
        await flight.For(20, now => now is { Armed: false, At.Z: < 0.3 });
        await flight.Node.StopAsync(Signal.Kill);
        flight.StartNode(AllowAll);
        await flight.For(15, now => !now.Armed);
        Assert.Equal("taken_over", (await flight.StatusAsync()).State);

        await flight.RunAsync("resume");
        await flight.OnALeg();

        async Task Crash()
        {
            await flight.Node.StopAsync(Signal.Kill);
            await flight.Until(now => now is { Failsafe: true, Mode: NavState.Return });
            flight.StartNode(AllowAll);
            await flight.Says("a failsafe changed the mode");
            await flight.For(3, now => now.Mode == NavState.Return);
        }
    }
}

public sealed class Px4FailsafeTests
{
    [Fact]
    public async Task A_landing_by_the_pilot_is_final_whether_the_node_saw_it_or_was_down()
    {
        using var flight = await StartAsync(ThreeHeights);
        flight.StartNode(AllowAll);
        foreach (var isDown in new[] { true, false })
        {
            await flight.OnALeg();
            await (isDown ? flight.Node.StopAsync(Signal.Kill) : Task.CompletedTask);
            await flight.Px4.RunAsync("commander land");
            await flight.Until(now => !now.Armed);
            if (isDown)
            {
                flight.StartNode(AllowAll);
            }

            await flight.For(15, now => !now.Armed);
            Assert.Equal("taken_over", (await flight.StatusAsync()).State);
            await flight.RunAsync("resume");
        }
    }

    [Fact]
    public async Task A_recall_that_the_geofence_failsafe_keeps_from_happening_says_so()
    {
        using var flight = await StartAsync(ThreeHeights, "GF_MAX_HOR_DIST=50", "GF_ACTION=2", "COM_OBL_RC_ACT=5");
        flight.StartNode(AllowAll);
        await flight.Says("Taken over: a failsafe");

        Assert.Contains("a failsafe has the vehicle, in Hold", await flight.RunAsync("resume"));
        Assert.Matches("not on its way home .*a failsafe has the vehicle, in Hold", await flight.RunAsync("home"));
        await flight.For(5, now => now.Mode == NavState.Hold);
        Assert.Contains("not on its way home", (await flight.StatusAsync()).Message);
        await flight.Until(_ => flight.Node.Error.Contains("vehicle: Not on its way home", StringComparison.Ordinal));
    }
}

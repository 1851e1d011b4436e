using System.Text.Json.Nodes;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Planning.Travel;
using static RosPatrol.EndToEnd.Tests.RealPx4.Px4Flight;

namespace RosPatrol.EndToEnd.Tests.RealPx4;

public sealed class Px4FlyingTests
{
    [Fact]
    public async Task Rounds_take_what_the_plan_says_with_one_stay_a_visit_and_no_overshoot()
    {
        Position[] stations = [new(20, 0, 6), new(60, 0, 15), new(40, 35, 10)];
        using var flight = await StartAsync(ThreeHeights);
        var plannedS = (double)JsonNode.Parse(await flight.RunAsync("plan", flight.Field.MissionPath, "--json"))!["period_s"]!;
        flight.StartNode(AllowAll);
        await flight.Says("Watched a");
        var beganS = flight.Px4.Now.TimeS;
        await flight.Says("Watched a");
        await flight.Says("Watched a");
        var roundS = (flight.Px4.Now.TimeS - beganS) / 2;
        Assert.Equal(0, await flight.Node.StopAsync(Signal.Interrupt));

        var track = flight.Px4.Track.Where(sample => sample.TimeS > beganS).ToList();
        var stays = flight.Field.Query("SELECT 1.0 * count(*) / count(DISTINCT visit) FROM watches");
        var (overshoots, trueOvershoots) = (Overshoots(sample => sample.Estimate), Overshoots(sample => sample.At));
        Record($"a round took {roundS:F1} s against {plannedS:F1} s planned; {stays:F2} stays a visit");
        Record($"it overshot by at most {overshoots.Max():F2} m by its estimate, and {trueOvershoots.Max():F2} m with the error of its GPS");

        Assert.InRange(roundS / plannedS, 0.9, 1.1);
        Assert.InRange(stays, 1, 1.2);

        // In a hover the simulated aircraft wanders by up to half a metre, so the greatest of them is mostly chance.
        Assert.InRange(overshoots.Average(), -0.5, 0.5);
        Assert.All(stations, station => Assert.InRange(track.Min(sample => sample.At.DistanceTo(station)), 0, 1.5));
        Assert.DoesNotContain("jumped by 0.0", flight.Node.Error);

        // Past a station, along the leg that led there. The next leg turns back, so leaving adds nothing.
        IEnumerable<double> Overshoots(Func<Px4Sample, Position> where) => stations.Index().Select(to =>
        {
            var from = stations[(to.Index + 2) % 3];
            return track.Select(where).Where(at => at.GroundDistanceTo(to.Item) < 3).Max(at => at.GroundDistanceTo(from)) - to.Item.GroundDistanceTo(from);
        });
    }
}

public sealed class Px4ChecklistTests
{
    [Fact]
    public async Task A_pilot_hands_over_and_takes_over_and_the_operator_pauses_skips_recalls_and_interrupts()
    {
        using var flight = await StartAsync("", "COM_OBL_RC_ACT=3");

        // The releases start their simulators in different places. 0.0003 degrees are 33 m.
        var (lat, lon) = await flight.Px4.LatLonAsync();
        File.WriteAllText(flight.Field.MissionPath, $$"""
            origin: {lat: {{lat}}, lon: {{lon}}}
            stations: [{name: a, x: 30, y: 0, z: 6}, {name: b, lat: {{lat + 0.0003}}, lon: {{lon}}, z: 8}]
            travel: {speed: 3}
            hold: {min: 15s, max: 15s}
            """);
        flight.StartNode();
        await flight.StatusSays("waiting for the pilot to arm");
        await flight.For(15, now => !now.Armed);
        await flight.Px4.RunAsync("commander takeoff");
        await flight.Until(now => now is { Mode: NavState.Hold, At.Z: > 1.5 });
        await flight.Px4.RunAsync("commander mode offboard");

        await flight.OnALeg();
        await TakeOverAndHandBack();
        await flight.Until(now => now.At.DistanceTo(new Position(30, 0, 6)) < 1);
        await TakeOverAndHandBack();

        Assert.StartsWith("Skipped a", await flight.RunAsync("skip"));
        await flight.OnALeg();
        Assert.StartsWith("Paused", await flight.RunAsync("pause"));
        await flight.For(6, now => now.Mode == NavState.Offboard);
        var paused = flight.Px4.Now.At;
        await flight.For(5, now => now.At.DistanceTo(paused) < 1.5);
        await flight.RunAsync("resume");
        await flight.Until(now => now.At.DistanceTo(new Position(0, 33.4, 8)) < 1.5);

        Assert.Contains("is on its way home", await flight.RunAsync("home"));
        await flight.Until(now => !now.Armed);
        Assert.InRange(flight.Px4.Now.At.DistanceTo(default), 0, 2);
        Assert.Equal(("recalled", "Recalled: the robot is on the ground; call patrol/resume to go on"), await flight.StatusAsync());

        async Task TakeOverAndHandBack()
        {
            await flight.Px4.RunAsync("commander mode auto:loiter");
            await flight.Until(now => now.Mode == NavState.Hold);
            await flight.For(4, now => now.Mode == NavState.Hold);
            Assert.Equal("taken_over", (await flight.StatusAsync()).State);
            Assert.Contains("waiting for the pilot to select Offboard", await flight.RunAsync("resume"));
            await flight.For(2, now => now.Mode == NavState.Hold);
            await flight.Px4.RunAsync("commander mode offboard");
            await flight.Until(now => now.Mode == NavState.Offboard);
        }
    }

    [Fact]
    public async Task Ctrl_c_leaves_it_in_hold_a_return_can_be_called_off_and_a_lost_agent_or_gps_leaves_it_to_px4()
    {
        using var flight = await StartAsync(ThreeHeights, "COM_OBL_RC_ACT=5", "SYS_FAILURE_EN=1");
        flight.StartNode(AllowAll);
        await flight.OnALeg();
        Assert.Equal(0, await flight.Node.StopAsync(Signal.Interrupt));
        await flight.Until(now => now.Mode == NavState.Hold);

        flight.StartNode(AllowAll);
        await flight.Says("Taken over");
        await flight.For(5, now => now is { Mode: NavState.Hold, Failsafe: false });
        await flight.RunAsync("resume");
        await flight.OnALeg();
        await flight.RunAsync("home");
        await flight.RunAsync("resume");
        await flight.Until(now => now.Mode == NavState.Offboard);
        await flight.OnALeg();

        flight.Px4.StopAgent();
        await flight.Says("contact with the autopilot was lost");
        flight.Px4.RestartAgent();
        await flight.Says("in a failsafe");
        await flight.For(5, now => now.Failsafe);
        await flight.RunAsync("resume");
        await flight.OnALeg();

        await flight.Px4.RunAsync("param set SIM_GPS_USED 0");
        await flight.Until(now => now.Failsafe);
        await flight.Until(now => !now.Armed);
        await flight.Px4.RunAsync("param set SIM_GPS_USED 10");
        await flight.For(30, now => !now.Armed);
        Assert.Equal("taken_over", (await flight.StatusAsync()).State);
    }
}

using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

public sealed class FleetTests
{
    [Fact]
    public async Task Three_robots_share_a_site_through_a_recall_edits_a_new_fleet_node_and_a_shutdown()
    {
        using var field = new Field(Convoy.Site);
        var convoy = new Convoy(field);
        convoy.StartAll();
        var fleet = convoy.StartFleet();
        await convoy.UntilAsync(Convoy.AtHome);

        var second = convoy.StartFleet();
        var edits = await Task.WhenAll(
            convoy.RunAsync(Convoy.FleetHost, "station", "add", "a3", "--x", "0", "--y", "20", "--rate", "3/s"),
            convoy.RunAsync("a", "station", "remove", "a1"));
        Assert.Equal((0, "Accepted: added 'a3'."), edits[0]);
        Assert.Contains("from a fleet node", edits[1].Text);
        Assert.Equal(2, await second.ExitAsync());
        Assert.Contains("another fleet node", second.Error);

        // What the recalled robot has learned goes with its stations, and it goes home.
        await Wait.Until(() => Learned() > 0);
        await Wait.Until(() => convoy.HeldBy(Convoy.Names).Length == 7);
        await convoy.RunAsync("b", "pause");
        var (shares, learned) = (convoy.Shares, Learned());
        await convoy.RunAsync("b", "home");
        await Wait.Until(() => convoy.HeldBy("a", "c").Length == 7);
        await Wait.Until(() => Inherited("a") + Inherited("c") > 0);

        // The lesson has all that was counted, also in the visit that was cut short. Only an event that a slow detector reports later may be missing.
        Assert.InRange(Inherited("a") + Inherited("c"), learned, Learned());

        await fleet.StopAsync(Signal.Kill);
        fleet = convoy.StartFleet();
        await convoy.RunAsync("b", "resume");
        await Wait.Until(() => convoy.HeldBy("b").Length > 0 && convoy.HeldBy(Convoy.Names).Length == 7, $"b is back from {shares}");
        await convoy.StopAsync("c", Signal.Terminate);
        await Wait.Until(() => convoy.HeldBy("a", "b").Length == 7);
        convoy.AssertNoneWasHeldTwice();

        await Task.WhenAll(convoy.StopAsync("a", Signal.Terminate), convoy.StopAsync("b", Signal.Terminate));
        var report = field.Start(["report", .. Convoy.Names.Select(convoy.LogOf)]);
        var counts = await convoy.CountsAsync();
        Assert.Equal(0, await report.ExitAsync());
        Assert.Contains($"<span>Events seen</span><b>{counts.Keys.Sum(convoy.Logged):N0}</b>", report.Output);
        Assert.Equal(7, counts.Count);

        double Learned() => field.Query("SELECT sum(evidence_events) FROM visits WHERE station = 'b1'", convoy.LogOf("b"));

        double Inherited(string robot) => field.Query("SELECT sum(events_ever) FROM lessons WHERE station = 'b1'", convoy.LogOf(robot));
    }

    [Fact]
    public async Task A_node_outside_the_robots_namespaces_is_refused()
    {
        using var field = new Field(Convoy.Site);

        var patrol = field.StartPatrol("__ns:=/d");

        Assert.Equal(2, await patrol.ExitAsync());
        Assert.Contains("-r __ns:=/a", patrol.Error);
    }

    [Fact]
    public async Task The_demo_shows_a_fleet()
    {
        Assert.SkipUnless(Shell.IsThorough, "This takes seven nodes and a quarter of a minute; set ROSPATROL_THOROUGH=1.");
        using var field = new Field("");

        var demo = field.Start("demo", "--robots", "3", "--cycles", "1");

        Assert.Equal(0, await demo.ExitAsync());
        Assert.All(["Robot west: 'feeder'", "Robot east:", "Robot north:", "Worst age"], text => Assert.Contains(text, demo.Output));
    }
}

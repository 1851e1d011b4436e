using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

/// <summary>The policies beyond the paper's, in the running node.</summary>
public sealed class PolicyTests
{
    [Fact]
    public async Task Feedback_leaves_once_every_station_in_view_has_shown_an_event()
    {
        using var field = new Field("""
            stations: [{name: a, x: 0, y: 0}, {name: b, x: 60, y: 0}]
            travel: {speed: 5}
            order: listed
            policy: feedback
            sensor: {radius: 10}
            """);
        var probe = new Probe(field.Join());
        field.Own(new PuppetRobot(field.Join("robot")));
        field.StartPatrol();
        await probe.UpdateAsync(StationChangeMessage.Of("add", "near") with { Position = [63, 0] });
        await probe.Until(Activity.Holding, "a");
        await Wait.Until(() => probe.Events.MatchedCount > 0);

        probe.Events.Publish(new(default));
        await Wait.Until(() => probe.Status is { State: Activity.Holding, Station: not "a" } && probe.Waypoints.Last().AlsoWatched.Count == 1);
        probe.Events.Publish(new(default, "near"));
        await Wait.Until(() => probe.Counted == 2);
        Assert.NotEqual("a", probe.Status!.Station);

        probe.Events.Publish(new(default, "b"));
        await probe.Until(Activity.Holding, "a");
        await Wait.Until(() => probe.Rates.Last().Stations.All(station => station is { Events: 1, WatchedS: > 0 }));
        Assert.Equal(probe.Rates.Last().Stations[1].WatchedS, probe.Rates.Last().Stations[2].WatchedS);
    }

    [Fact]
    public async Task Adaptive_waits_for_the_event_through_an_edit_and_a_restart()
    {
        using var field = new Field("""
            stations: [{name: a, x: 0, y: 0}, {name: b, x: 10, y: 0}]
            travel: {speed: 100}
            order: listed
            policy: adaptive
            """);
        var probe = new Probe(field.Join());
        field.Own(new PuppetRobot(field.Join("robot")));
        var node = field.StartPatrol();
        await probe.Until(Activity.Holding, "a");
        await Wait.Until(() => probe.Events.MatchedCount > 0);
        Assert.InRange(probe.Status!.HoldRemainingS, 19 * 3600, 20 * 3600);

        probe.Events.Publish(new(default));
        await probe.Until(Activity.Holding, "b");
        await probe.UpdateAsync(StationChangeMessage.Of("add", "c") with { Position = [10, 10] });
        await node.StopAsync(Signal.Kill);
        var plans = probe.Plans.Count;
        field.StartPatrol();

        await Wait.Until(() => probe.Plans.Count > plans && probe.Events.MatchedCount > 0);
        await probe.Until(Activity.Holding, "b");

        // b and c have shown nothing, and start from what a has shown: one event at once.
        Assert.All(probe.Plans.Last().Stations, station => Assert.InRange(station.RatePerHour, 1.1, 10));
        Assert.Equal(1u, probe.Waypoints.Last().Quota);
    }

    [Fact]
    public async Task A_periodic_patrol_visits_the_busy_station_twice_a_round()
    {
        // The paper's appendix, a second to each of its hours.
        using var field = new Field("""
            stations:
              - {name: a, x: 0, y: 0, rate: 1/s}
              - {name: b, x: 10, y: 0, rate: 2/s}
              - {name: c, x: 20, y: 0, rate: 1/s}
            travel: {speed: 100}
            policy: periodic
            learning: {enabled: false}
            """);
        var probe = new Probe(field.Join());
        field.Own(new PuppetRobot(field.Join("robot")));
        field.StartPatrol();

        await Wait.Until(() => probe.Waypoints.Count >= 8);

        Assert.Equal(["a", "a", "b", "b", "b", "b", "c", "c"], probe.Waypoints.Take(8).Select(waypoint => waypoint.Station).Order());
        Assert.InRange(probe.Plans.Last().MaxExpectedDelayS, 4, 4.147);
    }
}

using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Faults;

public sealed class FloodTests
{
    private const int Flood = 30_000;

    [Fact]
    public async Task In_a_flood_the_hold_goes_on_and_every_message_is_either_used_or_counted_as_lost()
    {
        using var field = new Field(Triangle.Holding("1h"));
        field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var flooder = field.Join("flooder");
        var deep = Qos.Default with { Depth = Flood };
        var events = flooder.CreatePublisher<EventMessage>(Topics.Events, deep);
        var updates = flooder.CreatePublisher<StationUpdateMessage>(Topics.StationUpdates, deep);
        var truncated = flooder.CreatePublisher<Truncated>(Topics.Events, deep);
        var patrol = field.StartPatrol("odometry_timeout_s:=10");
        await probe.Until(Activity.Holding, "a");
        await Wait.Until(() => events.MatchedCount > 0 && updates.MatchedCount > 0 && truncated.MatchedCount > 0);

        // As fast as it will go, which is well over ten thousand a second.
        for (var sent = 0; sent < Flood; sent++)
        {
            events.Publish(new(default, "", $"{sent}"));
            updates.Publish(new($"{sent}", [StationChangeMessage.Of(StationChangeMessage.Set, "b") with { RatePerHour = 1 + sent }]));
        }

        await Wait.Until(() => probe.Counted + Lost("dropped_events") == Flood);
        await Wait.Until(() => field.Query("SELECT count(*) FROM edits") + Lost("dropped_updates") == Flood);

        truncated.Publish(new(1));
        events.Publish(new(default, new string('x', 100_000)));
        await Wait.Until(() => Lost("malformed_messages") == 2);

        Assert.True((await probe.CallAsync("skip")).Success);
        await probe.Until(Activity.Holding, "b");
        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));
        Assert.Equal(1, field.Query("SELECT count(*) FROM watches WHERE visit = 1"));

        long Lost(string what) => long.Parse(probe.Health("input")?.Values.Single(count => count.Key == what).Value ?? "0");
    }

    [RosMessage("ros_patrol/msg/Event")]
    private sealed record Truncated(byte Only);
}

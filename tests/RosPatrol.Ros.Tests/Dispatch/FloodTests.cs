using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Dispatch;

/// <summary>Each test holds the callback thread while messages pile up, and then lets it go.</summary>
public sealed class FloodTests : IDisposable
{
    private readonly TestNetwork _network = new();
    private readonly ManualResetEventSlim _released = new();
    private readonly List<string> _handled = [];
    private readonly RosNode _node;

    public FloodTests()
    {
        _node = _network.Node("patrol");
        using var held = new ManualResetEventSlim();
        _node.Subscribe<EmptyMessage>("hold", Qos.Default, _ =>
        {
            held.Set();
            _released.Wait();
        });
        _node.CreatePublisher<EmptyMessage>("hold", Qos.Default).Publish(new());
        held.Wait(Wait.Patience);
    }

    [Fact]
    public void A_flood_keeps_its_newest_messages_and_counts_the_rest()
    {
        var (publisher, subscription) = Open("events", depth: 3);

        Publish(publisher, Enumerable.Range(1, 10_000).Select(i => $"{i}"));
        Release();

        Assert.Equal(["9998", "9999", "10000"], _handled);
        Assert.Equal((10_000, 9_997), (subscription.Received, subscription.Dropped));
    }

    [Fact]
    public void A_flood_delays_another_topic_by_one_callback()
    {
        Publish(Open("events", depth: 1000).Publisher, Enumerable.Repeat("event", 1000));
        Publish(Open("odom", depth: 1).Publisher, ["pose"]);

        Release();

        Assert.Equal(1, _handled.IndexOf("pose"));
    }

    [Fact]
    public void A_deep_queue_of_large_messages_is_bounded_in_bytes()
    {
        var (publisher, subscription) = Open("events", depth: 1000);

        Publish(publisher, Enumerable.Repeat(new string('x', 5_000_000), 8));
        Release();

        Assert.Equal((3, 5), (_handled.Count, subscription.Dropped));
    }

    [Fact]
    public void A_disposed_subscription_forgets_its_queue()
    {
        var (publisher, subscription) = Open("events", depth: 10);
        Publish(publisher, ["queued"]);

        subscription.Dispose();
        Release();

        Assert.Empty(_handled);
    }

    [Fact]
    public void A_flood_of_bad_messages_does_not_flood_the_log()
    {
        var subscription = Open("events", depth: 1000).Subscription;
        var publisher = _node.CreatePublisher<Truncated>("events", Qos.Default);

        Publish(publisher, 999);
        Release();

        Assert.Equal((999, 3), (subscription.Malformed, _network.Logged.Count));
    }

    public void Dispose()
    {
        _released.Set();
        _network.Dispose();
        _released.Dispose();
    }

    private static void Publish(Publisher<StringMessage> publisher, IEnumerable<string> texts) =>
        texts.ToList().ForEach(text => publisher.Publish(new(text)));

    private static void Publish(Publisher<Truncated> publisher, int count) =>
        Enumerable.Repeat(new Truncated(), count).ToList().ForEach(publisher.Publish);

    private (Publisher<StringMessage> Publisher, Subscription Subscription) Open(string topic, int depth) => (
        _node.CreatePublisher<StringMessage>(topic, Qos.Default),
        _node.Subscribe<StringMessage>(topic, Qos.Default with { Depth = depth }, message => _handled.Add(message.Data)));

    private void Release()
    {
        _released.Set();
        _node.Drain();
    }

    [RosMessage("std_msgs/msg/String")]
    private sealed record Truncated;
}

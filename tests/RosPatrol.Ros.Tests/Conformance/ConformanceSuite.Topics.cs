using System.Collections.Concurrent;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Conformance;

public abstract partial class ConformanceSuite
{
    [Fact]
    public async Task Reliable_messages_of_any_size_arrive_whole_and_in_order()
    {
        var qos = Qos.Default with { Depth = 300 };
        string[] sent = [.. Enumerable.Range(0, 200).Select(i => $"Tür {i}"), "", string.Join(',', Enumerable.Range(0, 50_000)), "last"];
        var (subscription, received) = Listen(Bob, "chatter", qos);
        var publisher = await Connect(Alice, subscription, qos);

        Array.ForEach(sent, text => publisher.Publish(new(text)));

        await Wait.Until(() => received.Count == sent.Length);
        Assert.Equal(sent, received);
        Assert.Equal((sent.Length, 0, 0), (subscription.Received, subscription.Dropped, subscription.Malformed));
    }

    [Fact]
    public async Task A_late_subscriber_gets_the_last_latched_message_only_if_it_asks()
    {
        var publisher = Alice.CreatePublisher<StringMessage>("plan", Qos.Latched);
        publisher.Publish(new("old"));
        publisher.Publish(new("current"));

        var (_, latched) = Listen(Bob, "plan", Qos.Latched with { Depth = 10 });
        var (_, own) = Listen(Alice, "plan", Qos.Latched with { Depth = 10 });
        await Wait.Until(() => !latched.IsEmpty && !own.IsEmpty);
        var (_, live) = Listen(Network.Node("carol"), "plan", Qos.Default);
        await PublishUntil(publisher, "next", () => !live.IsEmpty);

        Assert.Equal(["current", "current", "next"], [latched.First(), own.First(), live.First()]);
    }

    [Fact]
    public async Task Sensor_qos_hears_every_kind_of_publisher()
    {
        var (_, received) = Listen(Bob, "odom", Qos.SensorData);

        foreach (var qos in new[] { Qos.Default, Qos.SensorData, Qos.Latched, Qos.SensorData with { TransientLocal = true } })
        {
            await PublishUntil(Alice.CreatePublisher<StringMessage>("odom", qos), qos.ToString(), () => received.Contains(qos.ToString()));
        }

        await Wait.Until(() => Bob.GetPublishers("odom").Count == 4);
        Assert.Equal(received.Distinct().Order(), Bob.GetPublishers("odom").Select(publisher => publisher.Qos.ToString()).Order());
        Assert.Equal(4, Bob.GetPublishers("odom").DistinctBy(publisher => publisher.Id).Count());
    }

    [Fact]
    public async Task Publishers_that_take_turns_are_several_sources_and_a_successor_is_not()
    {
        var (subscription, received) = Listen(Bob, "odom", Qos.Default);
        var first = await Connect(Alice, subscription, Qos.Default);
        var second = await Connect(Network.Node("carol"), subscription, Qos.Default);

        await PublishUntil(first, "first", () => received.Contains("first"));
        first.Publish(new("last words"));
        await Wait.Until(() => received.Contains("last words"));
        await PublishUntil(second, "second", () => received.Contains("second"));
        Assert.False(subscription.HasSeveralSources);

        await PublishUntil(first, "again", () => subscription.HasSeveralSources);
    }

    [Fact]
    public async Task A_silent_topic_says_what_is_in_the_way()
    {
        var (subscription, _) = Listen(Bob, "odom", Qos.Default);
        Assert.Equal(new(TopicState.NoPublisher, "nothing publishes /odom"), subscription.Diagnose());

        using (Alice.CreatePublisher<BoolMessage>("odom", Qos.Default))
        {
            await Wait.Until(() => subscription.Diagnose().State == TopicState.WrongType);
            Assert.Equal("/odom is published as std_msgs/msg/Bool, but std_msgs/msg/String is needed", subscription.Diagnose().Message);
        }

        Network.Node("carol").CreatePublisher<StringMessage>("odom", Qos.SensorData);
        await Wait.Until(() => subscription.Diagnose().State == TopicState.IncompatibleQos);
        Assert.Contains("\"best effort, volatile\", but \"reliable, volatile\"", subscription.Diagnose().Message);

        await Connect(Network.Node("dave"), subscription, Qos.Default);
        Assert.Equal(TopicState.Matched, subscription.Diagnose().State);
    }

    [Fact]
    public async Task Each_side_sees_the_other_leave()
    {
        var (first, _) = Listen(Bob, "chatter", Qos.Default);
        var publisher = await Connect(Alice, first, Qos.Default);

        first.Dispose();
        await Wait.Until(() => publisher.MatchedCount == 0);
        var (second, _) = Listen(Bob, "chatter", Qos.Default);
        await Wait.Until(() => second.MatchedCount == 1);
        Alice.Dispose();

        await Wait.Until(() => second.MatchedCount == 0 && Bob.GetPublishers("chatter").Count == 0);
        publisher.Publish(new("harmless"));
        Assert.Equal(0, publisher.MatchedCount);
    }

    [Fact]
    public async Task A_topic_of_unknown_type_can_be_looked_up_and_read_raw()
    {
        var lookup = Bob.WaitForPublisherAsync("detections", Cancellation);
        Alice.CreatePublisher<BoolMessage>("detections", Qos.Latched).Publish(new(true));
        var found = await lookup.WaitAsync(Wait.Patience, Cancellation);
        var received = new TaskCompletionSource<byte[]>(TaskCreationOptions.RunContinuationsAsynchronously);

        Bob.SubscribeRaw("detections", found.TypeName, Qos.Latched, bytes => received.TrySetResult(bytes.ToArray()));

        Assert.Equal(("std_msgs/msg/Bool", Qos.Latched with { Depth = 0 }), (found.TypeName, found.Qos));
        Assert.Equal(1, (await received.Task.WaitAsync(Wait.Patience, Cancellation))[4]);
    }

    [Fact]
    public async Task Bad_messages_and_failing_callbacks_are_reported_and_stop_nothing()
    {
        var received = new ConcurrentQueue<string>();
        var subscription = Bob.Subscribe<StringMessage>(
            "chatter",
            Qos.Default,
            message => received.Enqueue(message.Data == "fail" ? throw new InvalidOperationException() : message.Data));
        var impostor = Alice.CreatePublisher<NotAString>("chatter", Qos.Latched);
        await Wait.Until(() => impostor.MatchedCount == 1 && subscription.MatchedCount == 1);

        await Repeat(() => impostor.Publish(new(uint.MaxValue)), () => subscription.Malformed > 0);
        var publisher = Alice.CreatePublisher<StringMessage>("chatter", Qos.Default);
        await PublishUntil(publisher, "fail", () => Network.Logged.Contains("The callback for /chatter failed."));
        await PublishUntil(publisher, "good", () => !received.IsEmpty);

        Assert.Equal(["good"], received.Distinct());
        await Network.UntilLogged("Ignored a message on /chatter because a string or list is longer than the message");
    }

    [Fact]
    public async Task Namespaces_keep_nodes_apart_and_remapping_joins_them()
    {
        var (apart, _) = Listen(Network.Node("patrol", "-r __ns:=/two"), "odom", Qos.Latched);
        var (_, joined) = Listen(Network.Node("patrol", "-r __ns:=/three -r odom:=/one/odom"), "odom", Qos.Latched);

        Network.Node("patrol", "-r __ns:=/one").CreatePublisher<StringMessage>("odom", Qos.Latched).Publish(new("here"));

        await Wait.Until(() => joined.Contains("here"));
        Assert.Equal(("/two/odom", 0, 0), (apart.Topic, apart.MatchedCount, apart.Received));
    }

    [Fact]
    public async Task Endpoints_and_nodes_can_be_closed_while_messages_flow()
    {
        var (steady, _) = Listen(Bob, "chatter", Qos.Default);
        var publisher = await Connect(Alice, steady, Qos.Default);
        var stop = false;
        var talking = Task.Factory.StartNew(
            () =>
            {
                for (; !Volatile.Read(ref stop); Thread.Sleep(1))
                {
                    publisher.Publish(new("hello"));
                }
            },
            Cancellation,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

        for (var round = 0; round < 5; round++)
        {
            var (own, heardHere) = Listen(Alice, "chatter", Qos.Default);
            var (other, heardThere) = Listen(Bob, "chatter", Qos.Default);
            await Wait.Until(() => !heardHere.IsEmpty && !heardThere.IsEmpty);
            GC.Collect();
            Parallel.Invoke(own.Dispose, own.Dispose, other.Dispose);
        }

        Parallel.Invoke(Alice.Dispose, publisher.Dispose, Bob.Dispose, steady.Dispose);
        Volatile.Write(ref stop, true);
        await talking;
        Assert.Empty(Network.Logged);
    }

    private static (Subscription, ConcurrentQueue<string>) Listen(RosNode node, string topic, Qos qos)
    {
        var received = new ConcurrentQueue<string>();
        return (node.Subscribe<StringMessage>(topic, qos, message => received.Enqueue(message.Data)), received);
    }

    private static async Task<Publisher<StringMessage>> Connect(RosNode node, Subscription subscription, Qos qos)
    {
        var publisher = node.CreatePublisher<StringMessage>(subscription.Topic, qos);
        await Wait.Until(() => publisher.MatchedCount > 0 && subscription.MatchedCount > 0);
        return publisher;
    }

    private static Task PublishUntil(Publisher<StringMessage> publisher, string text, Func<bool> done) =>
        Repeat(() => publisher.Publish(new(text)), done);

    private static Task Repeat(Action action, Func<bool> done) => Wait.Until(() =>
    {
        action();
        return done();
    });

    [RosMessage("std_msgs/msg/String")]
    private sealed record NotAString(uint Length);
}

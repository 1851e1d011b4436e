using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Serialization;
using RosPatrol.Ros.Transport;
using RosPatrol.Ros.Transport.Cyclone;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Transport;

/// <summary>Replies to a client whose request has arrived before its reader has been discovered.</summary>
public sealed class ReplyTests
{
    [Theory]
    [InlineData(Carrier.Cyclone)]
    [InlineData(Carrier.Rcl)]
    public async Task A_reply_waits_for_its_clients_reader(Carrier carrier)
    {
        using var network = new TestNetwork(carrier);
        Assert.SkipWhen(carrier == Carrier.Rcl && TestNetwork.SourcedRmw != DdsVendor.Cyclone, "The client here speaks only to Cyclone's RMW.");
        var served = 0;
        network.Node("patrol").CreateService<TriggerRequest, TriggerResponse>("pause", _ => new(true, $"{Interlocked.Increment(ref served)}"));
        using var client = (CycloneParticipant)Middleware.Loopback(network.Domain.Id).Join(new("caller", "/", null), network);
        var topics = CycloneParticipant.TopicsOf(
            new("/pause", MessageType.Of<TriggerRequest>(), MessageType.Of<TriggerResponse>()), CycloneRequester.PairKey);
        var requests = client.CreateWriter(topics.Requests);
        await Wait.Until(() =>
        {
            // Repeated, because a request that comes before the server has found its writer is lost.
            requests.Write(new ServiceHeader(Client: 7, Sequence: 1).InsertInto(Cdr.Serialize(new TriggerRequest())));
            return Volatile.Read(ref served) > 1;
        });

        var heardFirst = false;
        client.CreateReader(topics.Replies, (cdr, _) => heardFirst |=
            ServiceHeader.TryRemove(cdr, out var _, out var reply) && Cdr.TryDeserialize(reply, out TriggerResponse? response, out var _)
            && response.Message == "1");

        await Wait.Until(() => heardFirst);
    }

    [Fact]
    public async Task Replies_that_nobody_hears_hold_up_neither_the_caller_nor_a_later_reply()
    {
        var sender = new ReplySender();
        using var released = new ManualResetEventSlim();
        var tries = 0;
        var triesBeforeLater = new TaskCompletionSource<int>();
        for (var i = 0; i < 3; i++)
        {
            // Blocks as an RMW does, but until the test lets it go.
            sender.Send(() =>
            {
                Interlocked.Increment(ref tries);
                return triesBeforeLater.Task.IsCompleted || !released.Wait(Wait.Patience);
            });
        }

        await Wait.Until(() => Volatile.Read(ref tries) > 0);
        sender.Send(() => triesBeforeLater.TrySetResult(tries));
        Assert.Equal(1, tries);
        released.Set();

        Assert.Equal(3, await triesBeforeLater.Task.WaitAsync(Wait.Patience, TestContext.Current.CancellationToken));
    }
}

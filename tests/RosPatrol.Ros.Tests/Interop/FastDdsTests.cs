using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Interop;

/// <summary>The embedded middleware against another vendor's DDS, in another process.</summary>
public sealed class FastDdsTests
{
    [Fact]
    public async Task Topics_cross_both_ways()
    {
        using var network = new TestNetwork(Carrier.Cyclone);
        using var peer = await StartPeer(network.Domain);
        var node = network.Node("ours");
        PoseStamped? answer = null;
        var ping = node.CreatePublisher<PoseStamped>("ping", Qos.Latched);
        node.Subscribe<PoseStamped>("pong", Qos.Latched, pong => answer = pong);

        // The second frame is too long for one datagram.
        foreach (var frame in new[] { "Tür", string.Join(',', Enumerable.Range(0, 20_000)) })
        {
            var header = new Header(new(1_700_000_000, 123), frame);
            ping.Publish(new(header, new(new(1.5, -2.25, 0.125), new(0, 0, 0.6, 0.8))));

            await Wait.Until(() => answer?.Header == header);
            Assert.Equal(new(new(3, -4.5, 0.25), new(0, 0, 0.6, 0.8)), answer!.Pose);
        }
    }

    [Fact]
    public async Task Services_are_neither_called_nor_served_and_the_other_rmw_is_named()
    {
        using var network = new TestNetwork(Carrier.Cyclone);
        using var peer = await StartPeer(network.Domain);
        var node = network.Node("ours");
        var obeyed = false;
        node.CreateService<TriggerRequest, TriggerResponse>("ours", _ => new(obeyed = true, ""));
        var client = node.CreateClient<TriggerRequest, TriggerResponse>("theirs");

        var refusal = await Assert.ThrowsAsync<ServiceCallException>(
            () => client.CallAsync(new(), Wait.Patience, TestContext.Current.CancellationToken));
        await network.UntilLogged("Ignored a request to /ours because it came from rmw_fastrtps_cpp");

        Assert.StartsWith("/theirs is served by rmw_fastrtps_cpp", refusal.Message);
        node.Drain();
        Assert.False(obeyed);
    }

    private static async Task<Peer> StartPeer(DdsDomain domain)
    {
        Assert.SkipUnless(
            Directory.Exists("/usr/include/fastdds") && File.Exists("/usr/bin/g++"), "The peer needs g++ and libfastrtps-dev.");
        var source = Repository.PathOf("tests/RosPatrol.Ros.Tests/Interop/fast_dds_peer.cpp");
        var program = Path.Combine(AppContext.BaseDirectory, "fast_dds_peer");
        if (File.GetLastWriteTimeUtc(program) < File.GetLastWriteTimeUtc(source))
        {
            (var status, var output) =
                await Peer.RunAsync(domain, "g++", "-std=c++17", source, "-o", program, "-lfastrtps", "-lfastcdr");
            Assert.True(status == 0, output);
        }

        // A sourced ROS 2 has a Fast DDS of its own, which must not be loaded in place of the one compiled against.
        return new Peer(domain, "env", "-u", "LD_LIBRARY_PATH", program);
    }
}

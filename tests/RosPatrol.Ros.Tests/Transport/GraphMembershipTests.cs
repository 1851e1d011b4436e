using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Ros.Transport.Cyclone;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Transport;

public sealed class GraphMembershipTests : IDisposable
{
    // Entries of a participant with the node /n and no endpoints, laid out by hand from rmw_dds_common's definitions.
    private const string Id = "0110aaaaaaaaaaaaaaaaaaaa000001c1";
    private const string OneNode = "01000000" + "020000002f000000" + "020000006e000000" + "00000000" + "00000000";
    private const string Humble = "00010000" + Id + "0000000000000000" + OneNode;
    private const string Jazzy = "00010000" + Id + OneNode;

    private static readonly DdsTopic Topic =
        new("ros_discovery_info", "rmw_dds_common::msg::dds_::ParticipantEntitiesInfo_", Qos.Latched, "");

    private TestNetwork? _network;
    private CycloneParticipant? _peer;
    private volatile byte[]? _ourEntry;

    private int OurWriters => _peer!.Graph.On(Topic.Name).Count(endpoint => endpoint.IsWriter && endpoint.UserData("typehash") is not null);

    [Theory]
    [InlineData(Humble, 24)]
    [InlineData(Jazzy, 16)]
    [InlineData("00010000" + Id + "0000000000000000" + "00000000", 24)]
    [InlineData("00010000" + Id + "00000000", 16)]
    [InlineData(Jazzy + "aabbcc", 16)]
    [InlineData("00010000" + Id + "ffffffff", null)]
    public void The_size_of_ids_is_read_from_an_entry(string entry, int? size) =>
        Assert.Equal(size, GraphEntry.GidSizeOf(Convert.FromHexString(entry)));

    [Fact]
    public async Task The_node_follows_the_layout_of_whoever_is_there()
    {
        Start();
        foreach ((var entry, var size) in new[] { (Humble, 24), (Jazzy, 16) })
        {
            _ourEntry = null;
            using (Announce(entry))
            {
                await Wait.Until(() => _ourEntry is not null);
                Assert.Equal(size, GraphEntry.GidSizeOf(_ourEntry));
                Assert.Contains("patrol", System.Text.Encoding.ASCII.GetString(_ourEntry!));
            }

            await Wait.Until(() => OurWriters == 0);
        }
    }

    [Fact]
    public async Task The_node_withdraws_when_its_peers_disagree()
    {
        Start();
        Announce(Humble);
        await Wait.Until(() => OurWriters > 0);

        Announce(Jazzy);

        await Wait.Until(() => OurWriters == 0);
        await _network!.UntilLogged("mixes ROS 2 distributions");
    }

    [Fact]
    public async Task Every_endpoint_gives_its_type_hash_and_nothing_is_announced_unasked()
    {
        Start();

        await Wait.Until(() => _peer!.Graph.On("rr/patrol/set_parameters_atomicallyReply").Count > 0);

        Assert.All(
            ["rt/parameter_events", "rq/patrol/get_parametersRequest", "rr/patrol/get_parametersReply"],
            topic => Assert.Matches("^RIHS01_[0-9a-f]{64}$", _peer!.Graph.On(topic).Single().UserData("typehash")));
        Assert.Equal(0, OurWriters);
    }

    public void Dispose()
    {
        _peer?.Dispose();
        _network?.Dispose();
    }

    private void Start()
    {
        _network = new TestNetwork(Carrier.Cyclone);
        _network.Node("patrol");
        _peer = new CycloneParticipant(CycloneConfig.Loopback(_network.Domain.Id), new("peer", "/", null), NullLogger.Instance);
        _peer.CreateReader(Topic, (cdr, _) => _ourEntry = cdr.IndexOf("patrol"u8) >= 0 ? cdr.ToArray() : _ourEntry);
    }

    private DdsWriter Announce(string entry)
    {
        var writer = _peer!.CreateWriter(Topic);
        writer.Write(Convert.FromHexString(entry));
        return writer;
    }
}

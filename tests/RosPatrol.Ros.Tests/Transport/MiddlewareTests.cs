using System.Net.NetworkInformation;
using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Transport;
using RosPatrol.Ros.Transport.Cyclone;
using RosPatrol.Ros.Transport.Rcl;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Transport;

public sealed class MiddlewareTests
{
    [Theory]
    [InlineData("", typeof(CycloneMiddleware))]
    [InlineData("AMENT_PREFIX_PATH=", typeof(CycloneMiddleware))]
    [InlineData("AMENT_PREFIX_PATH=/opt/ros/jazzy", typeof(RclMiddleware))]
    [InlineData("AMENT_PREFIX_PATH=/opt/ros/jazzy ROSPATROL_MIDDLEWARE=Cyclone", typeof(CycloneMiddleware))]
    [InlineData("ROSPATROL_MIDDLEWARE=rcl", typeof(RclMiddleware))]
    public void A_sourced_ros_is_used_unless_the_user_says_otherwise(string variables, Type expected) =>
        Assert.IsType(expected, Choose(variables));

    [Theory]
    [InlineData(null, false)]
    [InlineData("humble", false)]
    [InlineData("jazzy", false)]
    [InlineData("kilted", true)]
    [InlineData("rolling", true)]
    public void A_distribution_after_jazzy_is_known_as_newer(string? name, bool isNewer) =>
        Assert.Equal(isNewer ? name : null, new RosEnvironment(variable => variable == "ROS_DISTRO" ? name : null).NewerDistribution);

    [Theory]
    [InlineData("ROSPATROL_MIDDLEWARE=zenoh", "must be rcl or cyclone")]
    [InlineData("ROS_DOMAIN_ID=233", "from 0 to 232")]
    [InlineData("ROS_DOMAIN_ID=seven ROSPATROL_MIDDLEWARE=rcl", "ROS_DOMAIN_ID is 'seven'")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=local", "SUBNET, LOCALHOST, OFF or SYSTEM_DEFAULT")]
    [InlineData("ROS_SECURITY_ENABLE=true ROS_SECURITY_STRATEGY=Enforce", "only a ROS 2 installation can use its keystore")]
    public void A_setting_that_cannot_be_honoured_is_refused(string variables, string expected) =>
        Assert.Contains(expected, Assert.Throws<RosUsageException>(() => Choose(variables)).Message);

    [Theory]
    [InlineData("CYCLONEDDS_URI=mine.xml", ",mine.xml", "<Peer ")]
    [InlineData("ROS_LOCALHOST_ONLY=1 CYCLONEDDS_URI=mine.xml", "<NetworkInterface address=\"127.0.0.1\"", "mine.xml")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST", "<AllowMulticast>false", "<Tag>")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=OFF ROS_STATIC_PEERS=rover", "<Tag>", "rover")]
    [InlineData("ROS_STATIC_PEERS=rover;a\"b", "<Peer address=\"rover\"/><Peer address=\"a&quot;b\"/>", "AllowMulticast")]
    public void Discovery_settings_reach_cyclone(string variables, string present, string absent)
    {
        var config = Assert.IsType<CycloneMiddleware>(Choose(variables)).Config.Fragments;

        Assert.Contains(present, config);
        Assert.DoesNotContain(absent, config);
    }

    [Fact]
    public async Task A_localhost_only_node_joins_the_domain_that_the_environment_names()
    {
        using var network = new TestNetwork(Carrier.Cyclone);
        network.Node("robot").CreatePublisher<BoolMessage>("flag", Qos.Default);
        using var stranger = new TestNetwork(Carrier.Cyclone);
        stranger.Node("robot").CreatePublisher<StringMessage>("flag", Qos.Default);

        using var node = new RosNode("patrol", Choose($"ROS_LOCALHOST_ONLY=1 ROS_DOMAIN_ID={network.Domain.Id}"));

        await Wait.Until(() => node.GetPublishers("flag").Count > 0);
        Assert.Equal("std_msgs/msg/Bool", node.GetPublishers("flag").Single().TypeName);
        Assert.Equal($"Cyclone DDS, domain {network.Domain.Id}, loopback only", node.MiddlewareDescription);
    }

    [Fact]
    public async Task A_node_with_the_default_range_is_found_by_a_peer_that_has_no_multicast()
    {
        using var network = new TestNetwork(Carrier.Cyclone);
        var variables = new Dictionary<string, string>
        {
            ["ROS_DOMAIN_ID"] = $"{network.Domain.Id}",

            // An interface that could multicast but may not: the node announces itself to nobody, and can only be found.
            ["CYCLONEDDS_URI"] = """<General><Interfaces><NetworkInterface address="127.0.0.1" multicast="true"/></Interfaces>"""
                + "<AllowMulticast>false</AllowMulticast></General>",
        };
        using var node = new RosNode("patrol", Middleware.Choose(new RosEnvironment(variables.GetValueOrDefault)));
        node.CreatePublisher<BoolMessage>("flag", Qos.Default);

        var peer = network.Node("robot");

        await Wait.Until(() => peer.GetPublishers("flag").Count > 0);
    }

    // A second port can abort a Fast DDS peer, though only in a race that no test could rely on.
    [Fact]
    public void A_node_listens_on_the_standards_discovery_port_alone()
    {
        using var network = new TestNetwork(Carrier.Cyclone);
        var first = 7410 + (250 * network.Domain.Id);

        network.Node("patrol");

        var ports = IPGlobalProperties.GetIPGlobalProperties().GetActiveUdpListeners().Select(listener => listener.Port);
        Assert.Equal([first], ports.Where(port => port >= first && port < first + 64));
    }

    [Fact]
    public void A_loopback_domain_holds_32_nodes_and_tells_the_next_one_so()
    {
        using var network = new TestNetwork(Carrier.Cyclone);
        var middleware = Middleware.Loopback(network.Domain.Id);
        List<IParticipant> joined = [];
        void Join() => joined.Add(middleware.Join(new("node", "/", null), network));
        try
        {
            while (joined.Count < 32)
            {
                Join();
            }

            Assert.Contains("32 nodes", Assert.Throws<RosException>(Join).Message);
        }
        finally
        {
            joined.ForEach(participant => participant.Dispose());
        }
    }

    [Fact]
    public async Task An_oversized_message_is_counted_and_the_next_one_arrives()
    {
        using var network = new TestNetwork(Carrier.Cyclone);
        var publisher =
            network.Node("talker").CreatePublisher<StringMessage>("chatter", Qos.Latched with { Depth = 2 });
        publisher.Publish(new(new string('x', Cdr.MaxMessageBytes)));
        publisher.Publish(new("small"));
        string? heard = null;

        var subscription =
            network.Node("listener").Subscribe<StringMessage>("chatter", Qos.Latched with { Depth = 2 }, message => heard = message.Data);

        await Wait.Until(() => heard is not null);
        Assert.Equal(("small", 1), (heard, subscription.Malformed));
        await network.UntilLogged("larger than the limit of 16 MiB");
    }

    [Theory]
    [InlineData("ddsi_sertype_from_sertopic", "older than 0.10")]
    [InlineData("dds_create_topic_descriptor", "newer than 0.10")]
    public void Another_version_of_cyclone_is_refused(string onlyExport, string expected) =>
        Assert.Contains(expected, CycloneLibrary.CheckVersion("libddsc.so.0", symbol => symbol == onlyExport));

    private static Middleware Choose(string variables)
    {
        var values = variables.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(assignment => assignment.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]);
        return Middleware.Choose(new RosEnvironment(values.GetValueOrDefault));
    }
}

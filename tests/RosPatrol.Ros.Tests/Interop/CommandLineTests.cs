using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Tests.Conformance;
using RosPatrol.Ros.Transport;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Interop;

/// <summary>The <c>ros2</c> command of the sourced ROS 2, against a node on either middleware.</summary>
public sealed class CommandLineTests
{
    private static string Rmw => TestNetwork.SourcedRmw;

    [Theory]
    [InlineData(Carrier.Cyclone)]
    [InlineData(Carrier.Rcl)]
    public async Task The_node_is_listed_with_its_endpoints_and_draws_no_warning(Carrier carrier)
    {
        TestNetwork.SkipWithoutRos();
        using var network = new TestNetwork(carrier);
        var node = network.Node("patrol", "-r __ns:=/uav");
        node.Subscribe<Odometry>("odom", Qos.SensorData, _ => { });
        node.CreateService<TriggerRequest, TriggerResponse>("pause", _ => new(true, ""));
        using var rosout = new RosoutLoggerProvider(node);

        var info = await Ros2(network, "Service Clients", "node info /uav/patrol --no-daemon --spin-time 2");

        Assert.StartsWith("/uav/patrol\n  Subscribers:\n    /uav/odom: nav_msgs/msg/Odometry\n", info);
        Assert.Contains("/rosout: rcl_interfaces/msg/Log", info);
        Assert.Contains("/uav/pause: std_srvs/srv/Trigger", info);
        Assert.DoesNotContain("WARN", info);
    }

    [Theory]
    [InlineData(Carrier.Cyclone)]
    [InlineData(Carrier.Rcl)]
    public async Task The_node_is_listed_as_the_client_of_an_action(Carrier carrier)
    {
        TestNetwork.SkipWithoutRos();
        using var network = new TestNetwork(carrier);
        using var client = network.Node("patrol").CreateActionClient<LookupGoal, LookupResult>("lookup");

        var info = await Ros2(network, "Action Clients:\n    /lookup", "node info /patrol --no-daemon --spin-time 2");

        Assert.Contains("Action Clients:\n    /lookup: tf2_msgs/action/LookupTransform", info);
        Assert.DoesNotContain("WARN", info);
    }

    [Theory]
    [InlineData(Carrier.Cyclone)]
    [InlineData(Carrier.Rcl)]
    public async Task Topics_cross_both_ways(Carrier carrier)
    {
        TestNetwork.SkipWithoutRos();
        using var network = new TestNetwork(carrier);
        var node = network.Node("patrol");
        using var rosout = new RosoutLoggerProvider(node);
        PointStamped? clicked = null;
        node.Subscribe<PointStamped>("clicked_point", Qos.SensorData, point => clicked = point);

        using var publisher = new Peer(
            network.Domain, "ros2", "topic", "pub", "/clicked_point", "geometry_msgs/msg/PointStamped", "{point: {x: 1.5, z: -2}}");
        using var echo = new Peer(
            network.Domain, "env", "PYTHONUNBUFFERED=1", "ros2", "topic", "echo", "--no-daemon", "/rosout", "rcl_interfaces/msg/Log");

        await Wait.Until(() =>
        {
            rosout.LogWarning("Tür offen");
            return clicked is not null && echo.Output.Contains("level: 30\nname: patrol\nmsg: Tür offen", StringComparison.Ordinal);
        });
        Assert.Equal(new(1.5, 0, -2), clicked!.Point);
    }

    [Theory]
    [InlineData(Carrier.Cyclone)]
    [InlineData(Carrier.Rcl)]
    public async Task Services_and_parameters_work(Carrier carrier)
    {
        TestNetwork.SkipWithoutRos();
        Assert.SkipWhen(carrier == Carrier.Cyclone && Rmw != DdsVendor.Cyclone, "Services do not cross DDS vendors.");
        using var network = new TestNetwork(carrier);
        var node = network.Node("patrol");
        var radius =
            node.Parameters.Declare("arrival.radius_m", 0.5, "How near.", new() { Settable = true, Range = (0.1, 10) });
        node.CreateService<TriggerRequest, TriggerResponse>("pause", _ => new(true, "paused"));
        Task<string> Param(string expected, string arguments) => Ros2(network, expected, $"param {arguments} --no-daemon --spin-time 2");

        await Ros2(network, "success=True, message='paused'", "service call /pause std_srvs/srv/Trigger");
        await Param("Set parameter successful", "set /patrol arrival.radius_m 2");
        await Param("arrival.radius_m must be from 0.1 to 10", "set /patrol arrival.radius_m 11.0");

        Assert.Equal(2, radius.Value);
        Assert.Contains("Max value: 10.0", await Param("How near.", "describe /patrol arrival.radius_m"));
        Assert.Contains("radius_m: 2.0", await Param("use_sim_time: false", "dump /patrol"));
    }

    [Fact]
    public async Task A_request_from_another_vendor_is_not_obeyed()
    {
        TestNetwork.SkipWithoutRos();
        Assert.SkipWhen(Rmw == DdsVendor.Cyclone, "The sourced RMW is Cyclone's own.");
        using var network = new TestNetwork(Carrier.Cyclone);
        var obeyed = false;
        network.Node("patrol").CreateService<TriggerRequest, TriggerResponse>("pause", _ => new(obeyed = true, ""));

        using var caller = new Peer(network.Domain, "ros2", "service", "call", "/pause", "std_srvs/srv/Trigger");

        await network.UntilLogged($"Ignored a request to /pause because it came from {Rmw}");
        Assert.False(obeyed);
    }

    [Fact]
    public async Task Rcl_does_not_call_across_vendors_either()
    {
        TestNetwork.SkipWithoutRos();
        Assert.SkipWhen(Rmw == DdsVendor.Cyclone, "The sourced RMW is Cyclone's own.");
        using var network = new TestNetwork(Carrier.Rcl);
        using var server = new RosNode("server", Middleware.Loopback(network.Domain.Id));
        var client = network.Node("patrol").CreateClient<ListParametersRequest, ListParametersResponse>("/server/list_parameters");

        var refusal = await Assert.ThrowsAsync<ServiceCallException>(
            () => client.CallAsync(new([], 0), Wait.Patience, TestContext.Current.CancellationToken));

        Assert.Contains($"is served by rmw_cyclonedds_cpp, which {Rmw} cannot call", refusal.Message);
    }

    // The command looks for the node only for a fixed time, which a busy machine can overrun.
    private static async Task<string> Ros2(TestNetwork network, string expected, string arguments)
    {
        var output = "";
        for (var attempt = 0; attempt < 5 && !output.Contains(expected, StringComparison.Ordinal); attempt++)
        {
            (_, output) = await Peer.RunAsync(network.Domain, "ros2", arguments.Split(' '));
        }

        Assert.True(output.Contains(expected, StringComparison.Ordinal), output);
        return output;
    }
}

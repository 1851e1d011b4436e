using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Arguments;

namespace RosPatrol.Ros.Tests.Arguments;

public sealed class RosArgumentsTests
{
    [Fact]
    public void The_programs_own_arguments_are_left_over() => Assert.Equal(
        ["run", "mission.yaml", "--json", "-r"],
        Parse("run --ros-args -r a:=b -- mission.yaml --json --ros-args --ros-args -e /x --log-config-file f -- -r").Remaining);

    // The expansions are the examples of ROS 2's design article on topic and service names.
    [Theory]
    [InlineData("", "ping", "/ping")]
    [InlineData("-r __ns:=/my_ns", "ping", "/my_ns/ping")]
    [InlineData("-r __ns:=/my_ns", "/ping", "/ping")]
    [InlineData("-r __ns:=/my_ns", "~", "/my_ns/patrol")]
    [InlineData("-r __ns:=/my_ns -r __node:=other", "~/ping", "/my_ns/other/ping")]
    [InlineData("", "{node}/ping", "/patrol/ping")]
    [InlineData("-r __ns:=/a -r odom:=wheels", "/a/odom", "/a/wheels")]
    [InlineData("-r __ns:=/a -r /tf:=tf", "/tf", "/a/tf")]
    [InlineData("-r a:=b -r a:=c -r b:=d", "a", "/b")]
    [InlineData("-r other:a:=b -r patrol:a:=c", "a", "/c")]
    [InlineData("-r patrol:__name:=second -r second:__ns:=/n -r second:a:=b", "a", "/n/b")]
    [InlineData("-r rosservice://a:=b -r patrol:rostopic://a:=c", "a", "/c")]
    public void Names_resolve_as_in_ros(string arguments, string topic, string expected) =>
        Assert.Equal(expected, new NodeNames("patrol", Parse($"--ros-args {arguments}").Remappings).Resolve(topic, NameKind.Topic));

    [Theory]
    [InlineData("", null)]
    [InlineData("--log-level WARN", LogLevel.Warning)]
    [InlineData("--log-level rcl:=debug", null)]
    [InlineData("-r __ns:=/uav --log-level uav.patrol:=debug --log-level error", LogLevel.Debug)]
    [InlineData("-r __ns:=/fleet/uav --log-level fleet.uav:=debug --log-level fleet:=warn --log-level error", LogLevel.Debug)]
    [InlineData("-r __ns:=/uav2 --log-level uav:=debug", null)]
    public void The_log_level_is_the_nodes_own_or_its_nearest_ancestors_or_the_default(string arguments, LogLevel? expected) =>
        Assert.Equal(expected, Parse($"--ros-args {arguments}").LogLevelFor("patrol"));

    [Theory]
    [InlineData("-r", "-r needs a value")]
    [InlineData("-r odom", "not a remapping")]
    [InlineData("-r __ns:=uav", "start with a slash")]
    [InlineData("-r __node:=my-node", "not a node name")]
    [InlineData("-r odom:=a//b", "'a//b' is not a topic or service name")]
    [InlineData("-r odom:=2d", "not starting with a digit")]
    [InlineData("-p speed=3", "does not set a parameter")]
    [InlineData("-p list:=[1,2", "not valid YAML")]
    [InlineData("speed:=3", "needs -p before it")]
    [InlineData("--json", "before --ros-args")]
    [InlineData("--log-level loud", "not a log level")]
    [InlineData("--params-file absent.yaml", "absent.yaml: cannot read the parameter file: there is no such file")]
    public void A_bad_argument_is_explained(string arguments, string expected)
    {
        using var network = new TestNetwork();

        Assert.Contains(expected, Assert.Throws<RosUsageException>(() => network.Node("patrol", arguments)).Message);
    }

    private static RosArguments Parse(string commandLine) =>
        RosArguments.Parse(commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}

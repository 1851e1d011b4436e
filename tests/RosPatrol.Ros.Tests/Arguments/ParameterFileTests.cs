using System.Text;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Arguments;

public sealed class ParameterFileTests : IDisposable
{
    private const string Typical = """
        # Wiring
        /**:
          ros__parameters:
            vehicle: plain
            px4: {release: 1.10}
        uav:
          patrol:
            ros__parameters:
              vehicle: "px4"
              arrival:
                radius_m: 2
              topics: !!python/tuple
              - Tür
              - b

        """;

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-8", "\r\n")]
    [InlineData("utf-16", "\r\n")]
    public void Nested_keys_lists_and_later_values_are_read_however_the_file_was_saved(string encoding, string lineEnd)
    {
        File.WriteAllText(_folder.PathOf("p.yaml"), Typical.ReplaceLineEndings(lineEnd), Encoding.GetEncoding(encoding));

        Assert.Equal(
            ["vehicle=plain", "px4.release=1.10", "vehicle=px4", "arrival.radius_m=2", "topics=[Tür, b]"],
            RosArguments.Parse(["--ros-args", "--params-file", _folder.PathOf("p.yaml")])
                .ParametersFor("/uav/patrol")
                .Select(given => $"{given.Name}={given}"));
    }

    [Theory]
    [InlineData("patrol", "/patrol", true)]
    [InlineData("patrol", "/uav/patrol", false)]
    [InlineData("/uav/patrol", "/uav/patrol", true)]
    [InlineData("/**", "/a/b/patrol", true)]
    [InlineData("/**/patrol", "/patrol", true)]
    [InlineData("/**/patrol", "/a/b/other", false)]
    [InlineData("/*/patrol", "/a/patrol", true)]
    [InlineData("/*/patrol", "/a/b/patrol", false)]
    [InlineData("/*", "/patrol", true)]
    public void A_section_applies_to_the_nodes_that_its_name_matches(string section, string node, bool applies) =>
        Assert.Equal(applies, Read($"{section}:\n  ros__parameters:\n    a: 1\n").ParametersFor(node).Any());

    [Theory]
    [InlineData("")]
    [InlineData("# nothing yet\n")]
    [InlineData("---\npatrol:\n  ros__parameters:\n    # vehicle: px4\n")]
    public void A_file_may_set_nothing(string text) => Assert.Empty(Read(text).ParametersFor("/patrol"));

    [Theory]
    [InlineData("vehicle: px4\n", "p.yaml:1: parameters belong under a node's name")]
    [InlineData(
        "patrol:\n  ros_parameters:\n    vehicle: px4\n",
        "p.yaml:3: parameters belong under a node's name (or /**) and then ros__parameters")]
    [InlineData("ros__parameters:\n  a: 1\n", "belongs under a node's name")]
    [InlineData("patrol:\n  ros__parameters:\n    a:\n    b: 1\n", "p.yaml:3: a has no value")]
    [InlineData("patrol:\n  ros__parameters:\n    a: &x 1\n    b: *x\n", "p.yaml:4: ROS parameter files cannot use aliases")]
    [InlineData("patrol:\n  ros__parameters:\n    a: [[1]]\n", "p.yaml:3: a plain value is needed")]
    [InlineData("patrol:\n\tros__parameters: {}\n", "p.yaml:2: not valid YAML")]
    [InlineData("patrol:\n  ros__parameters:\n    a:\u00A01\n    b: 2\n", "p.yaml:3: not valid YAML: replace the non-breaking space")]
    public void A_bad_file_gets_its_line_and_cause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<RosUsageException>(() => Read(text)).Message);

    [Fact]
    public void Another_code_page_is_refused_in_a_value_but_not_in_a_comment()
    {
        File.WriteAllText(_folder.PathOf("p.yaml"), "# für\npatrol:\n  ros__parameters:\n    path: Tür\n", Encoding.Latin1);

        var refusal = Assert.Throws<RosUsageException>(() => RosArguments.Parse(["--ros-args", "--params-file", _folder.PathOf("p.yaml")]));

        Assert.Contains("p.yaml:4: this text is not Unicode", refusal.Message);
    }

    [Fact]
    public void A_file_past_the_limits_is_refused()
    {
        Assert.Contains(
            "at most 32 deep", Assert.Throws<RosUsageException>(() => Read(string.Concat(Enumerable.Repeat("{a: ", 5000)))).Message);
        Assert.Contains("at most 4 MiB", Assert.Throws<RosUsageException>(() => Read(new string('#', 5_000_000))).Message);
    }

    [Fact]
    public void A_damaged_file_is_read_or_refused_but_never_crashes()
    {
        var random = new Random(5);
        for (var round = 0; round < 1000; round++)
        {
            char[] text = [.. Typical];
            for (var hits = random.Next(1, 4); hits > 0; hits--)
            {
                text[random.Next(text.Length)] = random.GetItems<char>("[]{}:-&*!|>'\"%@\\#,? \n\t\0", 1)[0];
            }

            Assert.True(Record.Exception(() => Read(new string(text))) is null or RosUsageException, new string(text));
        }
    }

    public void Dispose() => _folder.Dispose();

    private RosArguments Read(string text) => RosArguments.Parse(["--ros-args", "--params-file", _folder.Write("p.yaml", text)]);
}

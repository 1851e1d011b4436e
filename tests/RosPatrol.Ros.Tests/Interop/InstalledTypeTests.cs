using System.Text.Json;
using RosPatrol.Ros.Tests.Serialization;
using RosPatrol.Ros.Transport.Rcl;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Interop;

/// <summary>Every standard type that the client defines, against that of the sourced ROS 2.</summary>
public sealed class InstalledTypeTests
{
    [Fact]
    public void Fields_are_those_of_the_installed_definitions()
    {
        TestNetwork.SkipWithoutRos();

        Assert.All(Definitions.All, entry => Assert.Equal(Installed(entry.Key).Fields, RosDefinition.Of(entry.Value).Fields));
    }

    [Fact]
    public void The_rmw_reads_every_type_and_writes_it_back_the_same()
    {
        TestNetwork.SkipWithoutRos();
        var random = new Random(7);

        Assert.All(Definitions.All, entry =>
        {
            var ours = Definitions.Serialize(Definitions.Sample(entry.Value, random));
            var theirs = ThroughTheRmw(entry.Key, ours);

            // Decoded and encoded once more, because Fast DDS leaves anything in the padding.
            Assert.InRange(theirs.Length - ours.Length, 0, 3);
            Assert.Equal(ours, Definitions.Serialize(Definitions.Deserialize(entry.Value, theirs)!));
        });
    }

    [Fact]
    public void Hashes_are_those_of_the_installed_types()
    {
        TestNetwork.SkipWithoutRos();
        Assert.SkipWhen(Find("std_msgs/msg/String", ".json") is null, "This distribution is older than type hashes.");

        Assert.All(Definitions.All, entry =>
        {
            var installed = JsonElement.Parse(File.ReadAllText(Find(entry.Key, ".json")!))
                .GetProperty("type_hashes").EnumerateArray().Single(hash => hash.GetProperty("type_name").GetString() == entry.Key);
            Assert.Equal(installed.GetProperty("hash_string").GetString(), Definitions.TypeOf(entry.Value).Hash);
        });
    }

    [Fact]
    public void A_package_that_is_not_built_is_named_with_the_way_to_build_it()
    {
        using var network = new TestNetwork(Carrier.Rcl);
        var node = network.Node("listener");

        string Refusal(string type) => Assert.Throws<RosException>(() => node.SubscribeRaw("topic", type, Qos.Default, _ => { })).Message;

        Assert.Contains("colcon build --packages-select absent_msgs", Refusal("absent_msgs/msg/Thing"));
        Assert.Contains("std_msgs has no std_msgs/msg/Thing", Refusal("std_msgs/msg/Thing"));
    }

    private static RosDefinition Installed(string name)
    {
        var parts = File.ReadAllText(Find(name, ".msg") ?? Find(name, ".srv") ?? throw new FileNotFoundException(name))
            .ReplaceLineEndings("\n").Insert(0, "\n").Split("\n---");
        return RosDefinition.Parse(name.EndsWith("_Response", StringComparison.Ordinal) ? parts[1] : parts[0], name.Split('/')[0]);
    }

    private static string? Find(string name, string extension) => Environment.GetEnvironmentVariable("AMENT_PREFIX_PATH")!.Split(':')
        .Select(prefix => Path.Combine(prefix, "share", Path.GetDirectoryName(name)!, Path.GetFileName(name).Split('_')[0] + extension))
        .FirstOrDefault(File.Exists);

    private static unsafe byte[] ThroughTheRmw(string name, byte[] cdr) => new NativeMessages(name).Take(message =>
    {
        fixed (byte* bytes = cdr)
        {
            var source = new SerializedMessage(bytes, cdr.Length);
            return RclApi.rmw_deserialize(&source, TypeSupport.OfMessage(name), message);
        }
    })!;
}

using System.Text.Json;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Ros.Tests.Serialization;

public sealed class CdrTests
{
    private static readonly Dictionary<string, JsonElement> Vectors = JsonElement
        .Parse(File.ReadAllText(Repository.PathOf("tests/RosPatrol.Ros.Tests/Serialization/cdr-vectors.json")))
        .GetProperty("vectors").EnumerateArray().ToDictionary(vector => vector.GetProperty("name").GetString()!);

    public static TheoryData<string> VectorNames => [.. Vectors.Keys];

    [Theory]
    [MemberData(nameof(VectorNames))]
    public void Writes_the_bytes_that_ros_writes(string name)
    {
        var vector = Vectors[name];
        var message = Definitions.FromJson(TypeOf(vector), vector.GetProperty("value"));

        Assert.Equal(vector.GetProperty("hex").GetString(), Convert.ToHexStringLower(Definitions.Serialize(message)));
    }

    [Theory]
    [MemberData(nameof(VectorNames))]
    public void Reads_what_either_rmw_writes_whatever_the_padding(string name)
    {
        var vector = Vectors[name];
        var clean = Bytes(vector, "hex");
        var fastDds = vector.TryGetProperty("hex_fastdds", out _) ? Bytes(vector, "hex_fastdds") : clean;

        Assert.All(
            [clean, fastDds, [.. clean, 0xAA, 0xBB, 0xCC]],
            bytes => Assert.Equal(clean, Definitions.Serialize(Definitions.Deserialize(TypeOf(vector), bytes)!)));
    }

    [Theory]
    [MemberData(nameof(VectorNames))]
    public void Refuses_a_message_cut_off_anywhere(string name)
    {
        var whole = Bytes(Vectors[name], "hex");

        Assert.All(
            Enumerable.Range(0, whole.Length), length => Assert.Null(Definitions.Deserialize(TypeOf(Vectors[name]), whole[..length])));
    }

    [Fact]
    public void Reads_big_endian()
    {
        var bytes =
            Convert.FromHexString("00000000" + "0102" + "0000" + "00000003686900" + "00" + "00000002" + "3ff8000000000000c002000000000000");

        var message = Read<Mixed>(bytes);

        Assert.Equal((0x0102, "hi"), (message.Small, message.Text));
        Assert.Equal([1.5, -2.25], message.Numbers);
    }

    [Fact]
    public void An_empty_list_is_not_padded_to_the_size_of_its_items() =>
        Assert.Equal(
            "00010000" + "01000000" + "05000000" + "6162636400000000" + "00000000",
            Convert.ToHexString(Cdr.Serialize(new Mixed(1, "abcd", []))));

    [Fact]
    public void A_message_without_fields_is_one_byte() => Assert.Equal([0, 1, 0, 0, 0], Cdr.Serialize(new TriggerRequest()));

    [Fact]
    public void A_goal_id_goes_out_in_the_order_in_which_it_is_written() => Assert.Equal(
        "0001000000112233445566778899AABBCCDDEEFF",
        Convert.ToHexString(Cdr.Serialize(new GoalId(Guid.Parse("00112233-4455-6677-8899-aabbccddeeff")))));

    [Fact]
    public void A_definition_may_be_just_the_start_of_the_type() =>
        Assert.Equal("base_link", Read<OdometryStart>(Bytes(Vectors["odometry"], "hex")).ChildFrameId);

    [Theory]
    [InlineData("000100000400", null)]
    [InlineData("000100000400ABCD", null)]
    [InlineData("000100000400D000030000006E6F00", "no")]
    public void A_field_that_may_be_absent_is_read_only_when_whole(string hex, string? expected) =>
        Assert.Equal(expected, Read<Outcome>(Convert.FromHexString(hex)).Error?.Text);

    [Fact]
    public void A_fixed_array_of_the_wrong_length_is_not_sent() =>
        Assert.Throws<ArgumentException>(() => Cdr.Serialize(new PoseWithCovariance(default, [1, 2, 3])));

    [Theory]
    [InlineData("00030000" + "0100000000", "plain CDR header")]
    [InlineData("00010000" + "ffffffff00", "longer than the message")]
    [InlineData("00010000" + "020000006869", "no terminator")]
    public void Says_what_is_wrong(string hex, string expected)
    {
        Assert.False(Cdr.TryDeserialize(Convert.FromHexString(hex), out StringMessage? _, out var problem));
        Assert.Contains(expected, problem);
    }

    [Fact]
    public void Accepts_a_message_at_the_size_limit_and_none_past_it()
    {
        var atLimit = Cdr.Serialize(new StringMessage(new string('x', Cdr.MaxMessageBytes - 9)));

        Assert.Equal(Cdr.MaxMessageBytes, atLimit.Length);
        Assert.True(Cdr.TryDeserialize(atLimit, out StringMessage? _, out _));
        Assert.False(Cdr.TryDeserialize([.. atLimit, 0], out StringMessage? _, out _));
    }

    [Fact]
    public void Damaged_messages_never_throw_and_never_allocate_much()
    {
        var random = new Random(2011);
        foreach (var type in Definitions.All.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry => entry.Value))
        {
            var valid = Definitions.Serialize(Definitions.Sample(type, random));
            Assert.Equal(valid, Definitions.Serialize(Definitions.Deserialize(type, valid)!));
            for (var round = 0; round < 300; round++)
            {
                byte[] damaged = [.. valid];
                for (var hits = random.Next(1, 5); hits > 0; hits--)
                {
                    damaged[random.Next(damaged.Length)] = random.GetItems<byte>([0, 1, 0x7F, 0xFF, (byte)random.Next(256)], 1)[0];
                }

                var before = GC.GetAllocatedBytesForCurrentThread();
                Definitions.Deserialize(type, damaged);
                Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000 + (20 * damaged.Length));
            }
        }
    }

    private static T Read<T>(byte[] bytes)
    {
        Assert.True(Cdr.TryDeserialize(bytes, out T? message, out var problem), problem);
        return message;
    }

    private static Type TypeOf(JsonElement vector) => Definitions.All[vector.GetProperty("type").GetString()!];

    private static byte[] Bytes(JsonElement vector, string key) => Convert.FromHexString(vector.GetProperty(key).GetString()!);

    [RosMessage("test_msgs/msg/Mixed")]
    private sealed record Mixed(ushort Small, string Text, double[] Numbers);

    [RosMessage("nav_msgs/msg/Odometry")]
    private sealed record OdometryStart(Header Header, string ChildFrameId);

    [RosMessage("test_msgs/msg/Outcome")]
    private sealed record Outcome(sbyte Status, [MayBeAbsent] Error? Error);

    [RosMessage("test_msgs/msg/Error")]
    private sealed record Error(ushort Code, string Text);
}

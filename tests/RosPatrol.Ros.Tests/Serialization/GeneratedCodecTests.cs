using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Serialization;

namespace RosPatrol.Ros.Tests.Serialization;

/// <summary>This assembly is built without the generator, as a user's program is, so its own records are read by reflection.</summary>
public sealed class GeneratedCodecTests
{
    public static TheoryData<string> Names => [.. Definitions.All.Where(entry => entry.Value.Assembly == typeof(Cdr).Assembly).Select(entry => entry.Key)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_generated_codec_and_the_reflected_one_agree(string name) => Agree((dynamic)Definitions.Sample(Definitions.All[name], new Random(1)));

    [Fact]
    public void A_record_of_a_users_own_nests_ours_and_has_every_kind_of_field()
    {
        var sent = new Sighting(new Header(new Time(1, 2), "map"), DayOfWeek.Friday, [true, false], ["jay"], [1.5f, 2], null);

        var bytes = Cdr.Serialize(sent);

        Assert.Equal(
            "00010000" + "01000000" + "02000000" + "04000000" + "6D617000" + "05000000" + "02000000" + "01000000" + "01000000" + "04000000" + "6A617900"
            + "0000C03F" + "00000040",
            Convert.ToHexString(bytes));
        Assert.True(Cdr.TryDeserialize(bytes, out Sighting? read, out _));
        Assert.Equivalent(sent, read, strict: true);
    }

    private static void Agree<T>(T message)
    {
        var (generated, reflected) = (CdrCodec<T>.Current, ReflectedCodec.Of<T>());
        var bytes = Cdr.Serialize(message);
        var reader = new CdrReader(bytes);
        using var writer = new CdrWriter();
        reflected.Write(writer, reflected.Read(ref reader));

        Assert.NotEqual(reflected.Read.Method.DeclaringType, generated.Read.Method.DeclaringType);
        Assert.Equal(reflected.Type, generated.Type);
        Assert.Equal(bytes, writer.Written);
    }

    [RosMessage("birds/msg/Sighting")]
    private sealed record Sighting(
        Header Header, DayOfWeek Day, bool[] Ringed, IReadOnlyList<string> Kinds, [FixedLength(2)] float[] Span, [MayBeAbsent] Header? Earlier);
}

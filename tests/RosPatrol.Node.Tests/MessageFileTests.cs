using RosPatrol.Node.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Node.Tests;

/// <summary>Other nodes are built from <c>msg/</c> and this one from its records, so the two must say the same.</summary>
public sealed class MessageFileTests
{
    private const string Package = "ros_patrol";
    private const string ReleasedFolder = "tests/Fixtures/released-msg";

    private static readonly Dictionary<string, Type> Records = typeof(StatusMessage).Assembly.GetTypes()
        .Where(type => RosDefinition.NameOf(type)?.StartsWith($"{Package}/", StringComparison.Ordinal) == true)
        .ToDictionary(type => Path.GetFileName(RosDefinition.NameOf(type))!);

    public static TheoryData<string> Names => [.. Records.Keys];

    public static TheoryData<string> Released => [.. Directory.GetFiles(Repository.PathOf(ReleasedFolder)).Select(file => Path.GetFileName(file))];

    [Fact]
    public void Every_file_has_a_record_and_every_record_a_file() =>
        Assert.Equal(
            Directory.GetFiles(Repository.PathOf("msg")).Select(Path.GetFileName).Order(),
            Records.Keys.Select(name => $"{name}.msg").Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void A_record_has_the_fields_and_constants_of_its_file(string name)
    {
        var file = Read($"msg/{name}.msg");
        var record = RosDefinition.Of(Records[name]);

        Assert.NotEmpty(file.Fields);
        Assert.Equal(file.Fields, record.Fields);
        Assert.Equal(file.Constants, record.Constants);
    }

    /// <summary>Other fields would break every peer that was built against the release. A further constant changes nothing on the wire.</summary>
    [Theory]
    [MemberData(nameof(Released))]
    public void A_released_message_keeps_its_fields_and_constants(string file)
    {
        var (released, current) = (Read($"{ReleasedFolder}/{file}"), Read($"msg/{file}"));

        Assert.Equal(released.Fields, current.Fields);
        Assert.Empty(released.Constants.Except(current.Constants));
    }

    private static RosDefinition Read(string path) => RosDefinition.Parse(File.ReadAllText(Repository.PathOf(path)), Package);
}

using RosPatrol.Node.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Node.Tests;

/// <summary>Other nodes are built from <c>msg/</c> and this one from its records, so the two must say the same.</summary>
public sealed class MessageFileTests
{
    private const string Package = "ros_patrol";

    private static readonly Dictionary<string, Type> Records = typeof(StatusMessage).Assembly.GetTypes()
        .Where(type => RosDefinition.NameOf(type)?.StartsWith($"{Package}/", StringComparison.Ordinal) == true)
        .ToDictionary(type => Path.GetFileName(RosDefinition.NameOf(type))!);

    public static TheoryData<string> Names => [.. Records.Keys];

    [Fact]
    public void Every_file_has_a_record_and_every_record_a_file() =>
        Assert.Equal(
            Directory.GetFiles(Repository.PathOf("msg")).Select(Path.GetFileName).Order(),
            Records.Keys.Select(name => $"{name}.msg").Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void A_record_has_the_fields_and_constants_of_its_file(string name)
    {
        var file = RosDefinition.Parse(File.ReadAllText(Repository.PathOf($"msg/{name}.msg")), Package);
        var record = RosDefinition.Of(Records[name]);

        Assert.NotEmpty(file.Fields);
        Assert.Equal(file.Fields, record.Fields);
        Assert.Equal(file.Constants, record.Constants);
    }
}

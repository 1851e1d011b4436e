using System.Text.RegularExpressions;
using System.Xml.Linq;
using RosPatrol.Formats;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Packaging;

/// <summary>colcon does not run in CI, so these catch the slips that would break it.</summary>
public sealed partial class RosPackageTests
{
    private static readonly XElement Manifest = XElement.Load(Repository.PathOf("package.xml"));

    [Fact]
    public void The_package_has_the_version_of_the_program() =>
        Assert.Equal(typeof(BadInputException).Assembly.GetName().Version!.ToString(3), (string?)Manifest.Element("version"));

    [Fact]
    public void Every_package_that_a_message_uses_is_declared_for_colcon_and_for_cmake()
    {
        var used = Directory.GetFiles(Repository.PathOf("msg"))
            .SelectMany(file => PackageOfField().Matches(File.ReadAllText(file)))
            .Select(match => match.Groups[1].Value)
            .ToHashSet();
        var forColcon = Manifest.Elements("depend").Select(element => element.Value).ToHashSet();
        var forCMake = MessageDependencies().Match(File.ReadAllText(Repository.PathOf("CMakeLists.txt"))).Groups[1].Value.Split(' ');

        Assert.NotEmpty(used);
        Assert.Subset(forColcon, used);
        Assert.Equal(forColcon.Order(), forCMake.Order());
    }

    [GeneratedRegex(@"^(\w+)/", RegexOptions.Multiline)]
    private static partial Regex PackageOfField();

    [GeneratedRegex(@"set\(message_dependencies ([^)]*)\)")]
    private static partial Regex MessageDependencies();
}

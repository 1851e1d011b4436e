using System.Reflection;
using System.Text.RegularExpressions;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Packaging;

/// <summary>Holds the source to the shape in <c>docs/architecture.md</c>, where the compiler does not.</summary>
public sealed partial class LayoutTests
{
    private static readonly string Source = Repository.PathOf("src");

    public static TheoryData<string> Projects => [.. Directory.GetDirectories(Source).Select(folder => Path.GetFileName(folder))];

    /// <summary>A project's root is left out: it holds what its folders share, and what puts them together.</summary>
    [Theory]
    [MemberData(nameof(Projects))]
    public void No_folders_use_each_other_in_a_circle(string project)
    {
        var uses = (
            from path in Directory.EnumerateFiles(Path.Combine(Source, project), "*.cs", SearchOption.AllDirectories)
            let own = Path.GetRelativePath(Source, Path.GetDirectoryName(path)!).Replace('/', '.')
            from used in Using().Matches(File.ReadAllText(path)).Select(match => match.Groups[1].Value)
            where own != project && used.StartsWith($"{project}.", StringComparison.Ordinal) && used != own
            select (own, used)).ToHashSet();

        // A use of a folder that itself uses none is on no circle. What cannot be peeled away like that is.
        while (uses.RemoveWhere(use => !uses.Any(next => next.own == use.used) || !uses.Any(before => before.used == use.own)) > 0)
        {
        }

        Assert.Empty(uses);
    }

    [Theory]
    [InlineData("RosPatrol.Formats", "RosPatrol.Ros", "Spectre.Console", "System.CommandLine", "Microsoft.Data.Sqlite")]
    [InlineData("RosPatrol.Storage", "RosPatrol.Ros", "Spectre.Console", "System.CommandLine")]
    [InlineData("RosPatrol.Vehicles", "RosPatrol.Formats", "RosPatrol.Storage")]
    [InlineData("RosPatrol.Node", "RosPatrol.Views", "Spectre.Console", "System.CommandLine")]
    [InlineData("RosPatrol.Views", "Spectre.Console", "System.CommandLine")]
    public void An_inner_project_exports_nothing_and_keeps_to_its_job(string project, params string[] unknown)
    {
        var assembly = Assembly.Load(project);

        Assert.Empty(assembly.GetExportedTypes());
        Assert.Empty(assembly.GetReferencedAssemblies().Select(reference => reference.Name).Intersect(unknown));
    }

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Using();
}

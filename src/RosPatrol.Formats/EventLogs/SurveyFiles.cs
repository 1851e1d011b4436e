using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.EventLogs;

/// <summary>Tables of events, and the table of their deployments. A download of Camtrap DP or Wildlife Insights brings both.</summary>
internal sealed record SurveyFiles(IReadOnlyList<InputFile> Events, InputFile? Deployments)
{
    private const string Descriptor = "datapackage.json";

    // Where there are sequences, the images only repeat them.
    private static readonly string[] EventTables = ["observations", "sequences", "images"];

    public string Names => string.Join(", ", Events.Select(file => file.Name));

    /// <summary>Each path is a table or a download.</summary>
    public static SurveyFiles From(IEnumerable<string> events, string? deployments)
    {
        var opened = events.Select(Open).ToArray();
        var brought = opened.Select(files => files.Deployments).OfType<InputFile>().ToArray();
        return new SurveyFiles(
            [.. opened.SelectMany(files => files.Events)],
            deployments is not null ? Open(deployments) is var named && named.Deployments is { } inside ? inside : named.Events[0]
            : brought.Length < 2 ? brought.FirstOrDefault()
            : throw new BadInputException(
                $"{brought[1].Name}: only one download can be read at a time. Join their deployments, and name them with --deployments."));
    }

    /// <summary>A download as a folder, as a ZIP archive or by its <c>datapackage.json</c>. Any other file is the one table, with no deployments.</summary>
    public static SurveyFiles Open(string path)
    {
        if (FilesInFolder(path) is { } files)
        {
            return Find(path, files, InputFile.Read)
                ?? throw new BadInputException($"{path}: this folder is no camera-trap download, since it has no deployments.csv. Name a file in it.");
        }

        var file = InputFile.Read(path);
        using var archive = file.IsArchive ? new Archive(file) : null;
        return (archive is null ? null : Find(path, [.. archive.Paths], archive.Read)) ?? new SurveyFiles([file], null);
    }

    /// <summary>The files on the disk that may be read for a path.</summary>
    public static IEnumerable<string> TablesBehind(string path) =>
        FilesInFolder(path)?.Where(file => Path.GetExtension(file).ToLowerInvariant() is ".csv" or ".json") ?? [path];

    /// <summary>Null for a path that stands for no folder.</summary>
    private static string[]? FilesInFolder(string path)
    {
        var folder = Path.GetFileName(path) != Descriptor || !File.Exists(path) ? path : Path.GetDirectoryName(path) is { Length: > 0 } parent ? parent : ".";
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = 1 };
        return Directory.Exists(folder) ? [.. Directory.EnumerateFiles(folder, "*", options).Order()] : null;
    }

    private static SurveyFiles? Find(string name, string[] paths, Func<string, InputFile> read)
    {
        // Only the name of a resource's file is used, so a descriptor can lead neither out of the download nor to the network.
        var descriptor = Array.Find(paths, path => Path.GetFileName(path) == Descriptor);
        var described = (
            from resource in descriptor is null ? [] : JsonLoader.Load(read(descriptor).AsText())["resources"]?.Items() ?? []
            let place = resource["path"]
            where place is not null
            from part in place.Node is YamlList ? place.Items() : [place]
            select (Table: resource["name"]?.Text(), File: Path.GetFileName(part.Text()))).ToHashSet();

        return Named("deployments") switch
        {
            [] => null,
            [var deployments] => new SurveyFiles(
                [.. EventTables.Select(Named).FirstOrDefault(found => found.Length > 0)?.Select(read) ?? []], read(deployments)),
            var several => throw new BadInputException($"{name}: it has several tables of deployments, {Notes.List(several)}. Name one download alone."),
        };

        string[] Named(string table) => Array.FindAll(paths, path => Path.GetFileName(path) is var file
            && (described.Contains((table, file))
                || (file.StartsWith(table, StringComparison.OrdinalIgnoreCase) && file.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))));
    }
}

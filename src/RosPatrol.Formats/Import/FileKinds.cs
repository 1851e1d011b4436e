using System.Text.RegularExpressions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Import;

/// <summary>Chooses the reader of a file of stations. Its content, not its name, says what kind of file it is.</summary>
internal static partial class FileKinds
{
    public static ImportedFile Read(InputFile file, ImportSettings settings, Notes notes)
    {
        using (var archive = file.IsArchive ? new Archive(file) : null)
        {
            file = (archive is null ? null : Kml.Inside(archive)) ?? file;
        }

        var text = file.IsArchive || file.IsDatabase ? null : file.AsText(settings.Tables.CodePage);
        notes.Add(text?.Assumption);
        if (text is not null && ReadText(text, settings, notes) is { } imported)
        {
            return imported with { Source = file.Name };
        }

        var table = TableFile.Read(file, TableKind.Stations, settings.Tables, notes);
        return WktTable.ColumnOf(table) is { } geometry ? WktTable.Read(geometry, settings, notes) : StationTable.Read(table, settings, notes);
    }

    /// <summary>Null for what can only be a table.</summary>
    private static ImportedFile? ReadText(TextFile file, ImportSettings settings, Notes notes)
    {
        var start = file.Text.AsSpan().TrimStart();
        if (start.StartsWith('<'))
        {
            return XmlFile.Check(file) switch
            {
                "gpx" => Gpx.Read(file, notes),
                "kml" or "Document" or "Folder" => Kml.Read(file, settings, notes),
                var root => throw new BadInputException(
                    $"{file.Name}: this XML is {UserText.Quote(root)}, not GPX or KML. Save it as one of those, as GeoJSON or as CSV."),
            };
        }

        if (start is ['{', ..] or ['/', '/' or '*', ..])
        {
            var json = JsonLoader.Load(file);
            return json["fileType"] is not null ? QgcPlan.Read(json, settings, notes)
                : json["waypoints"] is not null ? Nav2Waypoints.Read(json, notes)
                : GeoJson.Read(json, settings, notes);
        }

        return Signature().Match(file.Text).Groups[1].Value.ToLowerInvariant() switch
        {
            "qgc wpl" => WaypointList.Read(file, settings, notes),
            "waypoints" => Nav2Waypoints.Read(YamlLoader.Load(file), notes),
            "stations" => throw new BadInputException($"{file.Name}: this is a mission already. Try 'rospatrol plan' on it."),
            "image" => throw new BadInputException($"{file.Name}: this is a map, which has no stations. Name it in a mission as 'travel.map'."),
            _ => null,
        };
    }

    [GeneratedRegex("""^ *["']?(QGC WPL|(?:waypoints|stations|image)(?=["']? *:))""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Signature();
}

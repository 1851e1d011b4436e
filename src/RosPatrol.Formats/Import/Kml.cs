using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Import;

/// <summary>The placemarks of KML. Names are matched without their namespace, of which each version and dialect has another.</summary>
internal sealed partial class Kml(TextFile file, Notes notes)
{
    private readonly MapFeatures _features = new(file);

    /// <summary>The document of a KMZ file; null for any other archive.</summary>
    public static InputFile? Inside(Archive archive) =>
        archive.Paths.Where(path => path.EndsWith(".kml", StringComparison.OrdinalIgnoreCase)).MinBy(path => path.Count('/')) is { } path
            ? archive.Read(path)
            : null;

    public static ImportedFile Read(TextFile file, ImportSettings settings, Notes notes) =>
        XmlFile.Read(file, new Kml(file, notes).Collect).Read(frame: null, settings, notes);

    private static IEnumerable<XElement> Named(IEnumerable<XElement> elements, string name) => elements.Where(element => element.Name.LocalName == name);

    private static string? Child(XElement parent, string name) => Named(parent.Elements(), name).FirstOrDefault()?.Value.Trim();

    private static IEnumerable<(string, string)> Properties(XElement placemark, string? folder)
    {
        // Google Earth gives every new placemark this name.
        if (Child(placemark, "name") is { Length: > 0 } name and not "Untitled Placemark")
        {
            yield return ("name", name);
        }

        foreach (var data in placemark.Descendants().Where(element => element.Name.LocalName is "Data" or "SimpleData"))
        {
            yield return (data.Attribute("name")?.Value ?? "", data.Name.LocalName == "Data" ? Child(data, "value") ?? "" : data.Value);
        }

        // Such as the heights of DJI's waypoints, which are then named among what was skipped.
        foreach (var foreign in placemark.Elements().Where(element => element.Name.Namespace != placemark.Name.Namespace && !element.HasElements))
        {
            yield return ($"extension {foreign.Name.LocalName}", foreign.Value);
        }

        if (folder is not null)
        {
            yield return ("folder", folder);
        }
    }

    private MapFeatures Collect(XmlReader xml)
    {
        Stack<(int Depth, string? Name)> folders = [];
        while (xml.Read())
        {
            while (folders.TryPeek(out var open) && xml.Depth <= open.Depth)
            {
                folders.Pop();
            }

            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "Folder":
                    folders.Push((xml.Depth, null));
                    break;
                case "name" when folders.TryPeek(out var folder) && xml.Depth == folder.Depth + 1:
                    folders.Push(folders.Pop() with { Name = Load(xml).Value.Trim() });
                    break;
                case "Placemark":
                    Add(Load(xml), folders.Select(open => open.Name).FirstOrDefault());
                    break;
                case "NetworkLink":
                    notes.Add($"{file.Name}: skipped a link to another file. Save what it shows as KML, and import that.");
                    break;
            }
        }

        return _features;

        static XElement Load(XmlReader xml)
        {
            using var part = xml.ReadSubtree();
            return XElement.Load(part, LoadOptions.SetLineInfo);
        }
    }

    private void Add(XElement placemark, string? folder)
    {
        MapPoint[] points = [.. Named(placemark.Descendants(), "Point").SelectMany(Corners)];
        XElement[] lines = [.. Named(placemark.Descendants(), "LineString")];
        Array.ForEach(points, point => _features.AddPoint(point, points.Length == 1 ? Properties(placemark, folder) : []));
        Array.ForEach(lines, line => _features.AddLine(Corners(line)));
        if (points.Length + lines.Length == 0)
        {
            _features.AddOther();
        }
    }

    private IEnumerable<MapPoint> Corners(XElement geometry)
    {
        var line = ((IXmlLineInfo)geometry).LineNumber;
        var tuples = SpacedComma().Replace(Child(geometry, "coordinates") ?? "", ",").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        if (tuples.Length != 1 && geometry.Name.LocalName == "Point")
        {
            throw file.Error(line, "a point needs one longitude and latitude, as in <coordinates>8.5456,47.3977</coordinates>.");
        }

        // Without a mode, a place lies on the ground whatever its third number says.
        var mode = Child(geometry, "altitudeMode");
        var datum = mode switch { "absolute" => HeightDatum.Sea, "relativeToGround" or "relativeToSeaFloor" => HeightDatum.Terrain, _ => default };
        foreach (var tuple in tuples)
        {
            var numbers = Array.ConvertAll(tuple.TrimEnd(',').Split(','), Quantity.Number);
            if (numbers is not ([not null, not null] or [not null, not null, not null]))
            {
                throw file.Error(line, $"{UserText.Quote(tuple)} is no position. Write longitude, latitude and perhaps height, as in 8.5456,47.3977,0.");
            }

            var height = numbers is [_, _, not 0 and var third] ? third : null;
            notes.Add(height is not null && datum == default ? GeoJson.ThirdCoordinates : null);
            yield return new MapPoint(numbers[0]!.Value, numbers[1]!.Value, line) { Height = datum == default ? null : height, Datum = datum };
        }
    }

    [GeneratedRegex(@"[ \t]?,[ \t]*")]
    private static partial Regex SpacedComma();
}

using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Import;

/// <summary>
/// The points of a GeoJSON file, or failing any, the corners of its lines. Their properties are read as a table's columns.
/// </summary>
internal sealed class GeoJson
{
    private readonly List<(YamlValue Position, YamlValue? Feature)> _points = [];
    private readonly List<YamlValue> _lines = [];
    private int _others;

    public static ImportedFile Read(YamlValue root, TableSettings settings, Notes notes)
    {
        if (root["type"] is null)
        {
            throw root.Error("this JSON is neither GeoJSON, which has a 'type', nor a QGroundControl plan, which has a 'fileType'.");
        }

        if (root["crs"] is { } crs && crs["properties"]?["name"]?.Text() is var name
            && name?.Split(':')[^1] is not ("CRS84" or "4326" or "4979"))
        {
            throw crs.Error(
                $"the coordinates are in {UserText.Quote(name ?? "another system")}, not longitude and latitude. "
                + "Export them in WGS 84 (EPSG:4326).");
        }

        var found = new GeoJson();
        found.Collect(root, feature: null);
        var isRoute = found._points.Count == 0 && found._lines.Count > 0;
        if (isRoute)
        {
            notes.Add("there are no points, so the corners of the lines are the stations.");
            found._points.AddRange(found._lines.SelectMany(Corners).Select(corner => (corner, (YamlValue?)null)));
        }

        if (found._others + (isRoute ? 0 : found._lines.Count) is > 0 and var skipped)
        {
            notes.Add($"skipped {Readable.Count(skipped, "feature")} with a line, an area or no geometry.");
        }

        if (found._points.Any(point => point.Position.Items().Count() > 2))
        {
            notes.Add("skipped the third coordinates, which are not heights above home; --altitude gives one.");
        }

        var imported = StationTable.Read(found.AsTable(root, settings).Filtered(notes), notes);
        return isRoute ? imported with { Order = StationOrder.Listed } : imported;
    }

    private static IEnumerable<YamlValue> Corners(YamlValue line)
    {
        var corners = line.Items().ToArray();
        return corners.Length > 1 && LonLat(corners[0]) == LonLat(corners[^1]) ? corners[..^1] : corners;
    }

    private static (double Lon, double Lat) LonLat(YamlValue position) => position.Items().Take(2).ToArray() is [var lon, var lat]
        ? (lon.Number(), lat.Number())
        : throw position.Error("a position needs a longitude and a latitude.");

    private void Collect(YamlValue? item, YamlValue? feature)
    {
        var type = item?.Required("type", "Point").Word(
            "FeatureCollection", "Feature", "GeometryCollection", "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon",
            "MultiPolygon");
        switch (type)
        {
            case "FeatureCollection" or "GeometryCollection":
                foreach (var part in item!.Required(type == "FeatureCollection" ? "features" : "geometries", "[]").Items())
                {
                    Collect(part, feature: null);
                }

                break;
            case "Feature":
                Collect(item!["geometry"], item);
                break;
            case "Point":
                _points.Add((Coordinates(), feature));
                break;
            case "MultiPoint":
                // A feature's name and rate belong to a point only if it is the one point.
                var points = Coordinates().Items().ToArray();
                _points.AddRange(points.Select(point => (point, points.Length == 1 ? feature : null)));
                break;
            case "LineString":
                _lines.Add(Coordinates());
                break;
            case "MultiLineString":
                _lines.AddRange(Coordinates().Items());
                break;
            default:
                _others++;
                break;
        }

        YamlValue Coordinates() => item!.Required("coordinates", "[8.5456, 47.3977]");
    }

    private Table AsTable(YamlValue root, TableSettings settings)
    {
        const string Lon = "coordinates[0]";
        const string Lat = "coordinates[1]";
        var columns = new OrderedDictionary<string, int> { [Lon] = 0, [Lat] = 1 };
        List<Row> rows = [];
        foreach (var (position, feature) in _points)
        {
            var (lon, lat) = LonLat(position);
            var cells = new Dictionary<string, string> { [Lon] = lon.ToString("R"), [Lat] = lat.ToString("R") };
            var id = feature?.Entries().Where(entry => entry.Key == "id") ?? [];
            foreach (var (key, value) in (feature?["properties"]?.Entries() ?? []).Concat(id))
            {
                if (value.Node is YamlScalar { Text: { } text } && cells.TryAdd(key, text.Trim()) && columns.TryAdd(key, columns.Count)
                    && columns.Count > Table.MostColumns)
                {
                    throw value.Error($"the features have more properties than the limit of {Table.MostColumns}.");
                }
            }

            rows.Add(new Row(position.Line, [.. columns.Keys.Select(key => cells.GetValueOrDefault(key, ""))]));
        }

        var headers = new Dictionary<Column, string>(settings.Headers) { [Column.Lon] = Lon, [Column.Lat] = Lat };
        return new Table(root.File, new Row(root.Line, [.. columns.Keys]), rows, settings with { Headers = headers });
    }
}

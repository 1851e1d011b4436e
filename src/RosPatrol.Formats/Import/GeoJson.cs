using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Import;

/// <summary>GeoJSON, and Nav2's route graph, which has the same form but is in the metres of a ROS frame.</summary>
internal sealed class GeoJson(MapFeatures features, Notes notes)
{
    public const string ThirdCoordinates = "skipped the third coordinates, which are not heights above home; --altitude gives one.";

    private string? _frame;
    private bool _hasEdges;

    public static ImportedFile Read(YamlValue root, ImportSettings settings, Notes notes)
    {
        if (root["type"] is null)
        {
            throw root.Error("this JSON is neither GeoJSON, which has a 'type', nor a QGroundControl plan, which has a 'fileType'.");
        }

        var features = new MapFeatures(root.File);
        var found = new GeoJson(features, notes);
        found.Collect(root, feature: null);

        // Nav2's tools declare a projection, or none, although their numbers are the robot's own.
        var crs = root["crs"] is { } given ? given["properties"]?["name"]?.Text() ?? "another system" : null;
        var isProjected = crs is not null && !MapFeatures.IsWgs84(crs);
        var isGraph = (found._frame is { } named && (found._hasEdges || StationTable.IsRosFrame(named)))
            || (found._hasEdges && (isProjected || !PlaceColumns.LookLikeDegrees([.. features.Points.Select(point => new LocalPlace(point.X, point.Y))])));
        var frame = settings.Frame ?? (isGraph ? found._frame ?? "map" : null);
        if (frame is null && isProjected)
        {
            throw root["crs"]!.Error(
                $"the coordinates are in {UserText.Quote(crs!)}, not longitude and latitude. "
                + "Export them in WGS 84 (EPSG:4326); for a robot's own metres, add --frame map.");
        }

        notes.Add(isGraph
            ? $"took the points as the nodes of a Nav2 route graph, in metres in the frame {UserText.Quote(frame!)}; its edges are not followed."
            : null);
        return features.Read(frame, settings, notes);
    }

    private void Collect(YamlValue? item, YamlValue? feature)
    {
        var type = item?.Required("type", "Point").Word(
            "FeatureCollection", "Feature", "GeometryCollection", "Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon");
        switch (type)
        {
            case "FeatureCollection" or "GeometryCollection":
                foreach (var part in item!.Required(type == "FeatureCollection" ? "features" : "geometries", "[]").Items())
                {
                    Collect(part, feature: null);
                }

                break;
            case "Feature":
                var properties = item!["properties"];
                _frame ??= (properties?["frame"]?.Node as YamlScalar)?.Text;
                if (properties?["startid"] is not null && properties["endid"] is not null)
                {
                    // An edge may have no coordinates of its own.
                    _hasEdges = true;
                    features.AddOther();
                    break;
                }

                Collect(item["geometry"], item);
                break;
            case "Point" or "MultiPoint":
                // A feature's name and rate belong to a point only if it is the one point.
                YamlValue[] points = type == "Point" ? [Coordinates()] : [.. Coordinates().Items()];
                Array.ForEach(points, point => features.AddPoint(PointAt(point), Properties(points.Length == 1 ? feature : null)));
                break;
            case "LineString" or "MultiLineString":
                YamlValue[] lines = type == "LineString" ? [Coordinates()] : [.. Coordinates().Items()];
                Array.ForEach(lines, line => features.AddLine(line.Items().Select(PointAt)));
                break;
            default:
                features.AddOther();
                break;
        }

        YamlValue Coordinates() => item!.Required("coordinates", "[8.5456, 47.3977]");
    }

    private static IEnumerable<(string, string)> Properties(YamlValue? feature) =>
        from entry in (feature?["properties"]?.Entries() ?? []).Concat(feature?.Entries().Where(entry => entry.Key == "id") ?? [])
        let text = (entry.Value.Node as YamlScalar)?.Text
        where text is not null
        select (entry.Key, text);

    private MapPoint PointAt(YamlValue position)
    {
        var numbers = position.Items().Take(3).ToArray();
        notes.Add(numbers.Length > 2 ? ThirdCoordinates : null);
        return numbers is [var x, var y, ..]
            ? new MapPoint(x.Number(), y.Number(), position.Line)
            : throw position.Error("a position needs a longitude and a latitude.");
    }
}

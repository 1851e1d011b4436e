using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>A point as a geometry gives it, with x or the longitude first.</summary>
internal sealed record MapPoint(double X, double Y, int Line)
{
    public double? Height { get; init; }

    public HeightDatum Datum { get; init; }

    public bool IsInMetres { get; init; }

    public Place Place => IsInMetres ? new LocalPlace(X, Y) : new GeoPlace(new GeoPoint(Y, X));
}

/// <summary>The shapes of GeoJSON, KML or WKT. Their points are the stations, or failing any, the corners of their lines.</summary>
internal sealed class MapFeatures(TextFile file)
{
    private readonly OrderedDictionary<string, int> _columns = [];
    private readonly List<(MapPoint Point, Row Row)> _points = [];
    private readonly List<MapPoint[]> _lines = [];
    private int _others;

    public IEnumerable<MapPoint> Points => _points.Select(found => found.Point);

    public static bool IsWgs84(string crs) => Column.Simplify(crs.Split(':', '/')[^1]) is "crs84" or "4326" or "4979" or "epsg4326" or "wgs84" or "wgs1984";

    /// <summary>Adds a point whose properties are read as a table's columns.</summary>
    public void AddPoint(MapPoint point, IEnumerable<(string Key, string Value)> properties)
    {
        Dictionary<string, string> cells = [];
        foreach (var (key, value) in properties)
        {
            if (cells.TryAdd(key, value.Trim()) && _columns.TryAdd(key, _columns.Count) && _columns.Count > Table.MostColumns)
            {
                throw file.Error(point.Line, $"the features have more properties than the limit of {Table.MostColumns}.");
            }
        }

        AddPoint(point, [.. _columns.Keys.Select(key => cells.GetValueOrDefault(key, ""))]);
    }

    public void AddPoint(MapPoint point, string[] cells) => _points.Add((point, new Row(point.Line, cells)));

    public void AddLine(IEnumerable<MapPoint> corners) => _lines.Add([.. corners]);

    public void AddOther() => _others++;

    /// <param name="frame">Null where the coordinates are degrees.</param>
    /// <param name="source">The table whose rows the points came with; null where they came with properties.</param>
    public ImportedFile Read(string? frame, ImportSettings settings, Notes notes, Table? source = null)
    {
        var isRoute = _points.Count == 0 && _lines.Count > 0;
        if (isRoute)
        {
            notes.Add("there are no points, so the corners of the lines are the stations.");
            foreach (var corner in _lines.SelectMany(line => line is [var first, .., var last] && first.Place == last.Place ? line[..^1] : line))
            {
                AddPoint(corner, cells: []);
            }
        }

        if (_others + (isRoute ? 0 : _lines.Count) is > 0 and var skipped)
        {
            notes.Add($"skipped {Readable.Count(skipped, "feature")} with a line, an area or no geometry.");
        }

        if (frame is null && Points.FirstOrDefault(point => Math.Abs(point.X) > 360 || Math.Abs(point.Y) > 180) is { } projected)
        {
            throw file.Error(
                projected.Line,
                "the coordinates are not longitude and latitude. Export them in WGS 84 (EPSG:4326); for a robot's own metres, add --frame map.");
        }

        Row[] rows = [.. _points.Select(found => found.Row)];
        var table = source is not null
            ? source with { Rows = rows }
            : RowFilter.Apply(new Table(file, new Row(1, [.. _columns.Keys]), rows, Column.OfStations, settings.Tables), notes);
        var places = new Dictionary<Row, MapPoint>(ReferenceEqualityComparer.Instance);
        _points.ForEach(found => places[found.Row] = found.Point with { IsInMetres = frame is not null });
        var imported = StationTable.Read(table, settings, notes, places);
        return imported with { Order = isRoute ? StationOrder.Listed : imported.Order, Frame = imported.Frame ?? frame };
    }
}

using System.Text;
using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Import;

/// <summary>A table whose places are well-known text, such as <c>POINT (7.5 46.5)</c>, as QGIS and PostGIS export them.</summary>
internal static partial class WktTable
{
    private const int MostCollections = 32;

    /// <summary>Null where there is none, or where other columns give the places.</summary>
    public static Field? ColumnOf(Table table)
    {
        var candidates = PlaceColumns.AreIn(table) ? [] : table.Candidates(Column.Geometry).Concat(table.Fields);
        return table.IsSettled(Column.Geometry) ? table.Find(Column.Geometry)
            : candidates.FirstOrDefault(field => field.Values.Take(10).Any(Start().IsMatch)) is { } found ? new Field(table, Column.Geometry, found.Index)
            : null;
    }

    public static ImportedFile Read(Field column, ImportSettings settings, Notes notes)
    {
        var (features, reader) = (new MapFeatures(column.Table.File), new WKTReader());
        foreach (var row in column.Table.Rows)
        {
            var geometry = Parse(reader, column, row);
            if (geometry.SRID is > 0 and var code && !MapFeatures.IsWgs84($"{code}") && settings.Frame is null)
            {
                throw column.Error(row, $"the coordinates are in EPSG:{code}, not longitude and latitude. Export them in WGS 84 (EPSG:4326).");
            }

            notes.Add(geometry.Coordinates.Any(corner => double.IsFinite(corner.Z)) ? GeoJson.ThirdCoordinates : null);
            foreach (var part in Enumerable.Range(0, geometry.NumGeometries).Select(geometry.GetGeometryN))
            {
                MapPoint[] corners = [.. part.Coordinates.Select(corner => new MapPoint(corner.X, corner.Y, row.Line))];
                switch (part)
                {
                    case Point { IsEmpty: false }:
                        // A row's name and rate belong to a point only if it is the one point.
                        features.AddPoint(corners[0], cells: geometry.NumGeometries == 1 ? row.Cells : []);
                        break;
                    case LineString:
                        features.AddLine(corners);
                        break;
                    default:
                        features.AddOther();
                        break;
                }
            }
        }

        // The column is settled, since the corners of a line no longer show which it was.
        var headers = new Dictionary<Column, string>(settings.Tables.Headers) { [Column.Geometry] = $"{column.Index + 1}" };
        var table = column.Table.LacksHeader ? column.Table : column.Table with { Settings = settings.Tables with { Headers = headers } };
        return features.Read(settings.Frame, settings, notes, table);
    }

    private static Geometry Parse(WKTReader reader, Field column, Row row)
    {
        var text = column.Value(row) ?? throw column.Error(row, "the position is missing. Give it, or remove the row.");
        try
        {
            // The library would follow any nesting until the stack ends, and its table of characters ends with Latin-1.
            var isSafe = Ascii.IsValid(text) && text.ToUpperInvariant().AsSpan().Count("COLLECTION") <= MostCollections;
            return isSafe ? reader.Read(text) : throw new FormatException();
        }
        catch (Exception broken) when (broken is ParseException or ArgumentException or FormatException or OverflowException or NotSupportedException)
        {
            throw column.Error(row, $"{UserText.Quote(text)} is not well-known text. Write it as in POINT (8.5456 47.3977).");
        }
    }

    [GeneratedRegex(@"^(SRID=[0-9]+;)?\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*Z?M?\s*(\(|EMPTY)", RegexOptions.IgnoreCase)]
    private static partial Regex Start();
}

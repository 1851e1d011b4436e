using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>A table with one station in each row.</summary>
internal sealed class StationTable
{
    private static readonly Column[] Measures =
        [Column.X, Column.Y, Column.Z, Column.Yaw, Column.Heading, Column.Rate, Column.MinHold, Column.MaxHold];
    private static readonly Column[] Columns = [Column.Name, Column.Lat, Column.Lon, Column.Enabled, .. Measures];

    private readonly Table _table;
    private readonly Dictionary<Column, Field> _fields;
    private readonly NumberCells _numbers;

    private StationTable(Table table)
    {
        _table = table;
        _fields = Columns.Select(table.Find).OfType<Field>().ToDictionary(field => field.Column);
        var local = IsChosen(Column.X) || IsChosen(Column.Y) || !(Has(Column.Lat) || Has(Column.Lon));
        if (local && !Has(Column.X) && !Has(Column.Y))
        {
            throw table.Lacks("a position", "--column lat=HEADER --column lon=HEADER, or the same for x and y");
        }

        foreach (var (wanted, other) in (ReadOnlySpan<(Column, Column)>)[(Column.X, Column.Lon), (Column.Y, Column.Lat)])
        {
            table.Require(local ? wanted : other);
            _fields.Remove(local ? other : wanted);
        }

        if (Has(Column.Yaw))
        {
            _fields.Remove(Column.Heading);
        }

        _numbers = new NumberCells(table, _fields.Values.Where(field => field.Column.Quantity is not null));
    }

    public static ImportedFile Read(TextFile file, TableSettings settings, Notes notes) =>
        Read(TableReader.Read(file, Columns, settings, notes), notes);

    public static ImportedFile Read(Table table, Notes notes)
    {
        var reader = new StationTable(table);
        ImportedStation[] stations = [.. table.Rows.Select(row => new ImportedStation(reader.ReadStation(row), row.Line))];
        reader.CheckMetres(stations);
        reader.Describe(notes);
        return new ImportedFile(stations, StationOrder.Shortest);
    }

    private bool Has(Column column) => _fields.ContainsKey(column);

    private bool IsChosen(Column column) => _table.Settings.Headers.ContainsKey(column);

    private Station ReadStation(Row row) => new(_fields.GetValueOrDefault(Column.Name)?.Text(row) ?? "")
    {
        Place = Has(Column.X)
            ? new LocalPlace(Coordinate(Column.X, row), Coordinate(Column.Y, row))
            : new GeoPlace(new GeoPoint(Coordinate(Column.Lat, row), Coordinate(Column.Lon, row))),
        Z = Measure(Column.Z, row),
        Yaw = Measure(Column.Yaw, row)
            ?? (Measure(Column.Heading, row, "deg") is { } heading ? Compass.ToYaw(double.RadiansToDegrees(heading)) : null),
        Rate = Measure(Column.Rate, row),
        Hold = new HoldLimits(Measure(Column.MinHold, row), Measure(Column.MaxHold, row)),
        Enabled = _fields.GetValueOrDefault(Column.Enabled) is not { } enabled || enabled.Value(row) is not { } flag
            || (Quantity.Flag(flag) ?? throw enabled.Error(row, $"expected true or false, but found {UserText.Quote(flag)}.")),
    };

    private double? Measure(Column column, Row row, string bareUnit = "") =>
        _numbers.Measure(_fields.GetValueOrDefault(column), row, bareUnit);

    private double Coordinate(Column column, Row row) =>
        (column.Quantity == Quantity.Angle ? NumberCells.Degrees(_fields[column], row) : Measure(column, row))
        ?? throw _fields[column].Error(row, "the position is missing. Give it, or remove the row.");

    /// <summary>GIS programs call longitude and latitude X and Y. Read as metres, all stations would be on one spot.</summary>
    private void CheckMetres(ImportedStation[] stations)
    {
        var places = stations.Select(imported => imported.Station.Place).OfType<LocalPlace>().Distinct().ToArray();
        if (places.Length > 1 && !IsChosen(Column.X) && _fields[Column.X].Unit.Length == 0 && double.Hypot(places[0].X, places[0].Y) > 5
            && places.All(place => Math.Abs(place.X) <= 180 && Math.Abs(place.Y) <= 90)
            && places.All(place => double.Hypot(place.X - places[0].X, place.Y - places[0].Y) < 0.9))
        {
            var (x, y) = (_fields[Column.X].Header, _fields[Column.Y].Header);
            throw _table.File.Error(
                _table.Header.Line,
                $"{x} and {y} look like degrees, not metres. If they are, add --column lon={x} --column lat={y}; "
                + $"if not, add --column x={x}.");
        }
    }

    private void Describe(Notes notes)
    {
        var used = _fields.Values.OrderBy(field => field.Index).ToArray();
        notes.Add(
            $"{_table.File.Name}: read {string.Join(", ", used.Select(field => $"{UserText.Quote(field.Header)} as {Meaning(field)}"))}.");
        string[] skipped = [.. _table.Header.Cells.Where((header, index) => header.Length > 0 && used.All(field => field.Index != index))];
        if (skipped.Length > 0)
        {
            notes.Add($"{_table.File.Name}: skipped {Notes.List(skipped)}; --column ROLE=HEADER gives a column a role.");
        }
    }

    private static string Meaning(Field field) => (field.Column.Role, field.Unit) switch
    {
        ("z", _) => "height above home",
        ("heading", _) => "heading clockwise from north",
        ("yaw", "") => "yaw (bare numbers in radians)",
        ("rate", "") => "rate (bare numbers per hour)",
        ("min_hold" or "max_hold", "") => $"{field.Column.Role} (bare numbers in seconds)",
        var (role, _) => role,
    };
}

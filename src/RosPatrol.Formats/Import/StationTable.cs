using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Import;

/// <summary>A table with one station in each row, or the properties of a map's points.</summary>
internal sealed class StationTable
{
    private readonly Table _table;
    private readonly Heights _heights;
    private readonly Litchi? _litchi;
    private readonly PlaceColumns? _place;
    private readonly YawColumns _yaw;
    private readonly Field[] _names;
    private readonly Dictionary<Column, Field> _fields;
    private readonly NumberCells _numbers;

    private StationTable(Table table, bool hasPlaces, ImportSettings settings, Notes notes)
    {
        _table = table = YawColumns.WithQuaternion(table, notes);
        (_heights, _litchi) = (new Heights(settings, notes), Litchi.Recognise(table));
        (_place, _yaw) = (hasPlaces ? new PlaceColumns(table, notes) : null, new YawColumns(table, FindMeasure, notes));

        // A download may leave a place's name empty, and know it only by an id.
        _names = table.Find(Column.Name) is not { } name ? [] : DeploymentRows.AreIn(table) ? table.Candidates(Column.Name) : [name];
        Field?[] fields =
        [
            .. new[] { Column.Z, Column.Rate, Column.MinHold, Column.MaxHold }.Select(FindMeasure), _litchi?.Speed ?? FindMeasure(Column.Speed),
            table.Find(Column.Weight), table.Find(Column.Enabled), hasPlaces ? table.Find(Column.Crs) : null,
        ];
        _fields = fields.OfType<Field>().ToDictionary(field => field.Column);
        var frame = table.Find(Column.Frame);
        if (_fields.ContainsKey(Column.Z) && (table.Find(Column.HeightMode) ?? (frame?.Holds(IsMavFrame) == true && IsMavlink ? frame : null)) is { } mode)
        {
            _fields[Column.HeightMode] = mode with { Meaning = "what heights are above" };
        }
        else if (frame is not null && (table.IsSettled(Column.Frame) || NamesFrames(frame)))
        {
            _fields[Column.Frame] = frame;
        }

        var measures = _fields.Values.Concat(_place?.Fields ?? []).Concat(_yaw.Fields).OfType<Field>();
        _numbers = new NumberCells(table, measures.Where(field => field.Column.Quantity is not null || field.Column == Column.Weight));
    }

    private bool IsMavlink => _table.IndexOf("command") is not null;

    private Field? this[Column column] => _fields.GetValueOrDefault(column);

    /// <summary>Whether a frame's name is one that only ROS gives, and no picture or building.</summary>
    public static bool IsRosFrame(string name) => name.Split('/')[^1] is "map" or "odom" or "world";

    /// <param name="points">The place of each row, where a geometry and no column gives it.</param>
    public static ImportedFile Read(Table table, ImportSettings settings, Notes notes, IReadOnlyDictionary<Row, MapPoint>? points = null)
    {
        var reader = new StationTable(table, hasPlaces: points is null, settings, notes);
        reader.Account(notes);
        ImportedStation[] stations = [.. table.Rows.Select(row => new ImportedStation(reader.ReadStation(row, points?[row]), row.Line))];
        reader._place?.CheckMetres(stations.Select(imported => imported.Station.Place));
        reader.CheckCrs(notes);
        var isRoute = reader._litchi is not null;
        IReadOnlyList<ImportedStation> pooled = DeploymentRows.AreIn(table) ? DeploymentRows.Pool(table, stations, notes) : stations;
        return new ImportedFile(pooled, isRoute ? StationOrder.Listed : StationOrder.Shortest)
        {
            Source = table.File.Name,
            Frame = stations.Any(imported => imported.Station.Place is LocalPlace) ? reader.ReadFrame() : null,
            Speed = settings.Speed ?? reader.ReadSpeed(notes),
            Flies = isRoute,
            HasPeriods = DeploymentRows.HavePeriods(table),
        };
    }

    // A frame_id may also count pictures, and a frame may be anything.
    private static bool NamesFrames(Field frame) =>
        frame.Holds(Column.Simplify(frame.Header) == "frame" ? IsRosFrame : text => Quantity.Number(text) is null);

    private static bool IsMavFrame(string text) => Field.Whole(text) is { } number && Enum.IsDefined((MavFrame)number);

    /// <summary>With the column of its unit, which is named after it or stands next to it.</summary>
    private Field? FindMeasure(Column column) => _table.Find(column) is not { } field ? null : field with
    {
        UnitColumn = _table.Fields.FirstOrDefault(other => Column.Simplify(other.Header).TrimEnd('s') is var header
            && (column.Headers.Any(name => header == $"{name}unit")
                || (header == "unit" && other.Index == field.Index + 1 && other.Holds(column.Quantity!.HasUnit)))),
    };

    private Station ReadStation(Row row, MapPoint? point) => new(_names.Select(field => field.Text(row)).FirstOrDefault(name => name is not null) ?? "")
    {
        Place = point?.Place ?? _place!.Read(row, _numbers),
        Z = this[Column.Z] is { } z && z.Value(row) is not null
            ? _heights.AboveHome(_numbers.Measure(z, row), DatumOf(z, row), why => z.Error(row, why))
            : _heights.AboveHome(point?.Height, point?.Datum ?? default, why => _table.File.Error(row.Line, why)),
        Yaw = _yaw.Read(row, _numbers),
        Rate = Measure(Column.Rate, row),
        Weight = _numbers.Plain(this[Column.Weight], row) ?? 1,
        Hold = new HoldLimits(Measure(Column.MinHold, row) ?? _litchi?.StayS(row), Measure(Column.MaxHold, row)),
        Enabled = this[Column.Enabled] is not { } enabled || enabled.Value(row) is not { } flag
            || (Quantity.Flag(flag) ?? throw enabled.Error(row, $"expected true or false, but found {UserText.Quote(flag)}.")),
    };

    private double? Measure(Column column, Row row) => _numbers.Measure(this[column], row);

    private HeightDatum DatumOf(Field z, Row row) => this[Column.HeightMode] is not { } mode || mode.Value(row) is not { } text
        ? HeaderQualifier.DatumIn(z.Header)
        : (Field.Whole(text), HeaderQualifier.DatumIn(text)) switch
        {
            (0, _) when _litchi is not null => HeightDatum.Home,
            (1, _) when _litchi is not null => HeightDatum.Terrain,
            ({ } frame, _) when mode.Column == Column.Frame => Heights.Of((MavFrame)frame),
            (_, not HeightDatum.Unstated and var datum) => datum,
            _ => throw mode.Error(
                row,
                $"{UserText.Quote(text)} does not say what the height is above. Write home, sea or terrain; "
                + "or add --column altitude_mode=none if all heights are above home."),
        };

    private string? ReadFrame() => this[Column.Frame] is not { } frame ? null : frame.Values.Distinct().ToArray() switch
    {
        { Length: < 2 } same => same.FirstOrDefault(),
        var several => throw frame.Error(
            _table.Header, $"the stations are in the frames {Notes.List(several)}, and a mission has one. Choose with --where HEADER=VALUE."),
    };

    private double? ReadSpeed(Notes notes)
    {
        // Litchi writes 0 for a leg at the mission's cruising speed, which its CSV does not hold.
        var speeds = _table.Rows.Select(row => Measure(Column.Speed, row)).Where(speed => speed > 0).GroupBy(speed => speed).ToArray();
        var usual = speeds.MaxBy(same => same.Count())?.Key;
        notes.Add(speeds.Length > 1 ? $"the legs have different speeds, so the most common is taken, {usual:0.##} m/s; --speed changes that." : null);
        return usual;
    }

    private void CheckCrs(Notes notes)
    {
        var other = this[Column.Crs]?.Values.FirstOrDefault(name => !MapFeatures.IsWgs84(name));
        notes.Warn(other is null ? null
            : $"{_table.File.Name}: {this[Column.Crs]!.Label} is {UserText.Quote(other)}, but no position was converted from it. "
            + "Export the stations in WGS 84 (EPSG:4326).");
    }

    private void Account(Notes notes)
    {
        var described = _fields.Values.Select(field => field with
        {
            Meaning = (field.Column.Role, field.UnitColumn?.Header ?? field.Unit) switch
            {
                ("z", _) => HeaderQualifier.DatumIn(field.Header) switch
                {
                    HeightDatum.Sea => "height above sea level",
                    HeightDatum.Terrain => "height above terrain",
                    _ => this[Column.HeightMode] is null ? "height above home" : "height",
                },
                ("rate", "") => "rate (bare numbers per hour)",
                ("min_hold" or "max_hold", "") => $"{field.Column.Role} (bare numbers in seconds)",
                _ => field.Meaning,
            },
        });
        Field?[] used = [.. _names.Take(1), .. _place?.Fields ?? [], .. _yaw.Fields, .. described, .. _litchi?.Fields ?? []];
        var units = used.Where(field => field?.UnitColumn is not null).Select(field => field!.UnitColumn! with { Meaning = $"unit of {field.Column.Role}" });
        _table.Account(TableKind.Stations, [.. used, .. units, WktTable.ColumnOf(_table)], notes);
    }
}

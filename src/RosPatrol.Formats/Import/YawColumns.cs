using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Import;

/// <summary>The columns that give the way to face at a station: a yaw, a quaternion or a compass heading.</summary>
internal sealed class YawColumns
{
    private static readonly Column[] Parts = [Column.Qx, Column.Qy, Column.Qz, Column.Qw];

    private readonly Field? _yaw;
    private readonly Field?[]? _quaternion;
    private readonly Field? _heading;

    public YawColumns(Table table, Func<Column, Field?> findMeasure, Notes notes)
    {
        _yaw = findMeasure(Column.Yaw) is { } yaw ? yaw with { Meaning = yaw.Unit.Length == 0 ? "yaw (bare numbers in radians)" : "yaw" } : null;
        _quaternion = _yaw is null && table.Find(Column.Qw) is not null && table.Find(Column.Qz) is not null ? Array.ConvertAll(Parts, table.Find) : null;
        _heading = _yaw is null && _quaternion is null && findMeasure(Column.Heading) is { } heading
            ? heading with { Meaning = "heading clockwise from north" }
            : null;
        if (_heading is { Unit: "", UnitColumn: null } && _heading.Holds(text => Math.Abs(Number(text) ?? 360) <= 6.3)
            && !_heading.Holds(text => double.IsInteger(Number(text)!.Value)))
        {
            notes.Warn(
                $"{table.File.Name}: {_heading.Label} was read in degrees, but looks like radians. For ROS's radians anticlockwise from x, add "
                + $"{_heading.OptionFor(Column.Yaw)}; for radians clockwise from north, add (rad) to the header.");
        }
    }

    public IEnumerable<Field?> Fields => [_yaw, .. _quaternion ?? [], _heading];

    /// <summary>Gives the columns before a bare <c>w</c> their roles, as in <c>x,y,z,w</c> and <c>x,y,z,x,y,z,w</c>, so that none is a position.</summary>
    public static Table WithQuaternion(Table table, Notes notes)
    {
        if (table.Find(Column.Qw) is not { } w || table.Find(Column.Qz) is not null)
        {
            return table;
        }

        // A message has w last and many libraries have it first. A part is the position's unless that is given elsewhere too.
        var headers = table.Header.Cells.Select(Column.Simplify).ToList();
        var z = headers.LastIndexOf("z");
        var parts = (
            from role in Parts[..3]
            let axis = role.Role[1..]
            let index = headers.LastIndexOf(axis)
            where index >= 0 && (index == z || headers.IndexOf(axis) != index)
            select new Field(table, role, index)).Append(w).ToArray();
        if (z < 0 || !table.Rows.All(row => Math.Abs(parts.Sum(part => Math.Pow(Number(part.Value(row)) ?? 0, 2)) - 1) < 0.02))
        {
            notes.Warn(w.Holds(text => Math.Abs(Number(text) ?? 2) <= 1)
                ? $"{table.File.Name}: {w.Label} may be a quaternion's w, but no z goes with it. If one does, name it with --column qz=HEADER."
                : null);
            return table;
        }

        var cells = table.Header.Cells.ToArray();
        Array.ForEach(parts[..^1], part => cells[part.Index] = $"{part.Column.Role} ({part.Header})");
        return table with { Header = table.Header with { Cells = cells } };
    }

    public static double OfQuaternion(double x, double y, double z, double w) => Math.Atan2(2 * ((w * z) + (x * y)), (w * w) + (x * x) - (y * y) - (z * z));

    public double? Read(Row row, NumberCells numbers) => _quaternion?.Select(part => Part(part, row)).ToArray() is [var x, var y, { } z, { } w]
        ? OfQuaternion(x ?? 0, y ?? 0, z, w)
        : numbers.Measure(_yaw, row) ?? (numbers.Measure(_heading, row, "deg") is { } heading ? Compass.ToYaw(double.RadiansToDegrees(heading)) : null);

    // None of these reaches a thousand, so a comma can only be the decimal mark.
    private static double? Number(string? text) => Quantity.NumberWithEitherMark(text);

    private static double? Part(Field? field, Row row) =>
        field?.Value(row) is { } text ? Number(text) ?? throw field.Error(row, $"{UserText.Quote(text)} is not a number.") : null;
}

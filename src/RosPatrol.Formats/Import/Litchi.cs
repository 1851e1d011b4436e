using RosPatrol.Formats.Tables;

namespace RosPatrol.Formats.Import;

/// <summary>What the CSV of Litchi, an app for DJI's drones, has beyond an ordinary table: a speed, and actions at each waypoint.</summary>
internal sealed class Litchi(Table table)
{
    private const int MostActions = 15;
    private const double StayAction = 0;

    private readonly (Field Type, Field Value)[] _actions =
    [
        .. from number in Enumerable.Range(1, MostActions)
           let type = table.IndexOf($"actiontype{number}")
           let value = table.IndexOf($"actionparam{number}")
           where type is not null && value is not null
           select (new Field(table, Column.None, type.Value), new Field(table, Column.None, value.Value)),
    ];

    public Field? Speed => !table.IsSettled(Column.Speed) && table.IndexOf("speed") is { } index ? new Field(table, Column.Speed, index) : null;

    public IEnumerable<Field> Fields => _actions.SelectMany(action => new[] { action.Type, action.Value })
        .Select(column => column with { Meaning = "actions (a stay is a least hold, and the others are skipped)" });

    public static Litchi? Recognise(Table table) => (table.IndexOf("actiontype1") ?? table.IndexOf("curvesize")) is null ? null : new Litchi(table);

    /// <summary>Null for a waypoint with no stay.</summary>
    public double? StayS(Row row) =>
        _actions.Where(action => Number(action.Type, row) == StayAction).Sum(action => Milliseconds(action.Value, row)) is > 0 and var milliseconds
            ? milliseconds / 1000
            : null;

    // No stay is given to the microsecond, so three digits after a mark are thousands.
    private double? Milliseconds(Field field, Row row) =>
        field.Value(row) is [.. var thousands, '.' or ',', _, _, _] text && thousands.Length <= 2 && Field.Whole(text[^3..]) is { } rest
            ? (Field.Whole(thousands) * 1000) + rest
            : Number(field, row);

    private double? Number(Field field, Row row) => new NumberCells(table, []).Plain(field, row);
}

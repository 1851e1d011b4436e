using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.EventLogs;

/// <summary>The columns by which a log marks the records that are no event, such as a picture that shows nothing.</summary>
/// <param name="skipsUncounted">Whether what a patrol saw in transit is left out.</param>
internal sealed class BlankRecords(Table table, bool skipsUncounted)
{
    private static readonly HashSet<string> Nothing =
        ["blank", "empty", "nothing", "none", "noanimal", "noanimals", "falsetrigger", "falsepositive", "misfire", "nodetection", "absent"];

    private readonly Field[] _blank = table.Candidates(Column.Blank);
    private readonly Field[] _present = [.. table.Candidates(Column.Present), .. skipsUncounted ? table.Candidates(Column.Counted) : []];
    private readonly Field? _count = table.Candidates(Column.Count).FirstOrDefault();
    private readonly Field? _level = table.Find(Column.Level);

    private readonly Field[] _kinds =
        [.. table.Candidates(Column.Kind).Where(field => table.Rows.Select(field.Text).Distinct().Any(IsNothing)
            || Column.Simplify(field.Header) == "observationtype")];

    public IEnumerable<Field?> Fields =>
    [
        .. _blank, .. _present, .. _kinds.Select(kind => kind with { Meaning = "kind (blank is no event)" }),
        _count is null ? null : _count with { Meaning = "count (0 is no event)" }, _level,
    ];

    public Row[] Remove(Notes notes)
    {
        var all = OneLevel(notes);
        Row[] rows = [.. all.Where(row => !IsBlank(row))];
        notes.Add(rows.Length < all.Count
            ? $"{table.File.Name}: skipped {Readable.Count(all.Count - rows.Length, "record")} marked as blank, absent or not counted."
            : null);
        if (_count is not null && rows.Any(row => CountOf(row) > 1))
        {
            notes.Add(
                $"{table.File.Name}: a row is one event, however many {_count.Label} says. If that counts events and not animals, "
                + $"add {_count.OptionFor(Column.Tally)}.");
        }

        if (_kinds.FirstOrDefault(kind => Column.Simplify(kind.Header) == "observationtype") is { } type
            && rows.Select(type.Value).OfType<string>().Distinct().ToArray() is [_, _, ..] types)
        {
            notes.Add($"{table.File.Name}: {Notes.List(types)} all count as events; --where {type.Header}=animal keeps one kind.");
        }

        return rows;
    }

    private static bool IsNothing(string? text) => text is not null && Nothing.Contains(Column.Simplify(text));

    private static bool? Flag(Field field, Row row) => field.Value(row) is not { } text ? null
        : Quantity.Flag(text) ?? text.ToLowerInvariant() switch
        {
            "t" or "x" or "wahr" or "vrai" or "ja" or "oui" or "present" or "detected" => true,
            "f" or "falsch" or "faux" or "nein" or "non" or "not detected" => false,
            _ when IsNothing(text) => field.Column == Column.Blank,
            _ when Quantity.NumberWithEitherMark(text) is (0 or 1) and var number => number == 1,
            _ => throw field.Error(
                row,
                $"{UserText.Quote(text)} is neither true nor false. Add --column {field.Column.Role}=none, and choose rows with --where."),
        };

    private double? CountOf(Row row) => Quantity.NumberWithEitherMark(_count?.Value(row));

    private bool IsBlank(Row row) =>
        _blank.Any(field => Flag(field, row) == true)
        || _present.Any(field => Flag(field, row) == false)
        || _kinds.Any(field => IsNothing(field.Text(row)))
        || CountOf(row) == 0;

    /// <summary>Camtrap DP may describe one deployment twice: event by event, and picture by picture.</summary>
    private IReadOnlyList<Row> OneLevel(Notes notes)
    {
        if (_level is null)
        {
            return table.Rows;
        }

        var deployment = table.Find(Column.Deployment);
        var byEvent = table.Rows.Where(row => _level.Value(row) == "event").Select(row => deployment?.Value(row)).ToHashSet();
        Row[] rows = [.. table.Rows.Where(row => _level.Value(row) != "media" || !byEvent.Contains(deployment?.Value(row)))];
        notes.Add(rows.Length < table.Rows.Count
            ? $"{table.File.Name}: skipped {Readable.Count(table.Rows.Count - rows.Length, "record")} of single pictures, which those of events repeat."
            : null);
        return rows;
    }
}

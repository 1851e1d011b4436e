using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>One row, with the line of the file that it starts on.</summary>
internal sealed record Row(int Line, string[] Cells);

/// <summary>Rows of text under a header. Its columns are found by their role.</summary>
internal sealed record Table(TextFile File, Row Header, IReadOnlyList<Row> Rows, TableSettings Settings)
{
    public const int MostColumns = 1000;
    public const int MostRows = 2_000_000;

    /// <summary>What stood between the cells, which hints at the decimal mark.</summary>
    public char Delimiter { get; init; } = ',';

    public Field? Find(Column column)
    {
        if (Settings.Headers.TryGetValue(column, out var chosen))
        {
            return new Field(this, column, IndexOf(chosen) ?? throw NoColumn(chosen, $"--column {column.Role}"));
        }

        // A header that the user has given one role does not take another by its name.
        var taken = Settings.Headers.Where(other => !AreBothNames(column, other.Key)).Select(other => IndexOf(other.Value)).ToHashSet();
        var best = Enumerable.Range(0, Header.Cells.Length)
            .Where(index => !taken.Contains(index))
            .GroupBy(index => column.Rank(Header.Cells[index]))
            .Where(equals => equals.Key is not null)
            .MinBy(equals => equals.Key)
            ?.ToArray();
        return best switch
        {
            null => null,
            [var index] => new Field(this, column, index),
            _ => throw File.Error(
                Header.Line,
                $"the columns {Notes.List([.. best.Select(index => Header.Cells[index])])} could each give the {column.Role}. "
                + $"Rename one, or choose with --column {column.Role}=HEADER."),
        };
    }

    public Field Require(Column column) => Find(column) ?? throw Lacks($"the {column.Role}", $"--column {column.Role}=HEADER");

    public BadInputException Lacks(string what, string option) =>
        File.Error(Header.Line, $"no column gives {what}. The header has {Notes.List(Header.Cells)}. Say which it is with {option}.");

    /// <summary>The rows that <c>--where</c> asks for.</summary>
    public Table Filtered(Notes notes)
    {
        var rows = Rows;
        foreach (var wanted in Settings.Where)
        {
            if (IndexOf(wanted.Key) is not { } index)
            {
                notes.Add(Settings.Shared
                    ? $"{File.Name} has no column {UserText.Quote(wanted.Key)}, so that --where does not apply to it."
                    : throw NoColumn(wanted.Key, "--where"));
                continue;
            }

            var before = rows.Count;
            rows = [.. rows.Where(row => wanted.Contains(row.Cells.ElementAtOrDefault(index) ?? "", StringComparer.OrdinalIgnoreCase))];
            notes.Add($"{File.Name}: kept the {rows.Count:N0} of {before:N0} rows where {wanted.Key} is {string.Join(" or ", wanted)}.");
        }

        return this with { Rows = rows };
    }

    private static bool AreBothNames(Column one, Column other) =>
        (one == Column.Name && other == Column.Station) || (one == Column.Station && other == Column.Name);

    private int? IndexOf(string header)
    {
        var exact = Array.IndexOf(Header.Cells, header);
        var index = exact >= 0 ? exact : Array.FindIndex(Header.Cells, cell => Column.Simplify(cell) == Column.Simplify(header));
        return index >= 0 ? index : null;
    }

    private BadInputException NoColumn(string header, string option) =>
        File.Error(
            Header.Line,
            $"{option} names {UserText.Quote(header)}, which is no column here. "
            + $"{UserText.Printable(Spelling.Suggest(header, Header.Cells))}");
}

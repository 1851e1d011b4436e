using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>One row, with the line of the file that it starts on.</summary>
internal sealed record Row(int Line, string[] Cells);

/// <summary>Rows of text under a header. Its columns are found by their role.</summary>
/// <param name="Roles">Those that a table of its kind can have.</param>
internal sealed record Table(TextFile File, Row Header, IReadOnlyList<Row> Rows, IReadOnlyList<Column> Roles, TableSettings Settings)
{
    public const int MostColumns = 1000;
    public const int MostRows = 2_000_000;

    private const int MostListed = 60;

    /// <summary>What stood between the cells, which hints at the decimal mark.</summary>
    public char Delimiter { get; init; } = ',';

    /// <summary>Whether the file starts straight with data, so that the header only numbers the columns.</summary>
    public bool LacksHeader { get; init; }

    /// <summary>Every column, under no role.</summary>
    public IEnumerable<Field> Fields => Enumerable.Range(0, Header.Cells.Length).Select(index => new Field(this, Column.None, index));

    /// <summary>Whether the user has said which column has a role, or that none has.</summary>
    public bool IsSettled(Column column) => Settings.Headers.ContainsKey(column);

    /// <summary>Forgets what the user has said of these roles where it names no column here, and so was meant for another table.</summary>
    public Table IgnoringForeign(params Column[] roles) => this with
    {
        Settings = Settings with
        {
            Headers = Settings.Headers.Where(chosen => !roles.Contains(chosen.Key) || chosen.Value.Length == 0 || IndexOf(chosen.Value) is not null)
                .ToDictionary(),
        },
    };

    /// <summary>The columns that could have a role, the likeliest first.</summary>
    public Field[] Candidates(Column column)
    {
        if (Settings.Headers.TryGetValue(column, out var chosen))
        {
            return chosen.Length == 0 ? [] : [new Field(this, column, IndexOf(chosen) ?? throw NoColumn(chosen, $"--column {column.Role}"))];
        }

        // A header that the user has given one role does not take another by its name.
        var taken = Settings.Headers.Where(other => Roles.Contains(other.Key) && !(IsName(column) && IsName(other.Key)))
            .Select(other => IndexOf(other.Value)).ToHashSet();
        return
        [
            .. from index in Enumerable.Range(0, Header.Cells.Length)
               let rank = column.Rank(Header.Cells[index])
               where rank is not null && !taken.Contains(index)
               orderby rank
               select new Field(this, column, index),
        ];
    }

    public Field? Find(Column column)
    {
        var all = Candidates(column);
        var best = Array.FindAll(all, field => column.Rank(field.Header) == column.Rank(all[0].Header));
        return best.Length < 2 ? best.FirstOrDefault() : throw Rivals(column, best);
    }

    /// <summary>The column that has a role by its header or, failing that, the one whose every value fits.</summary>
    public Field? Find(Column column, Func<string, bool> fits) =>
        Find(column) ?? (IsSettled(column) ? [] : Fields.Where(field => field.Holds(fits)).ToArray()) switch
        {
            [] => null,
            [var only] => new Field(this, column, only.Index),
            var several => throw Rivals(column, several),
        };

    public Field Require(Column column) => Find(column) ?? throw Lacks($"the {column.Role}", $"--column {column.Role}=HEADER");

    public BadInputException Lacks(string what, string option) => File.Error(
        Header.Line,
        LacksHeader
            ? $"no column gives {what}, because the header is missing. Add one, or count the columns from 1: {option.Replace("HEADER", "NUMBER")}."
            : $"no column gives {what}. The header has {Notes.List(Header.Cells)}. Say which it is with {option}.");

    /// <summary>Tells which column was read as what, and which were left.</summary>
    public void Account(TableKind kind, IEnumerable<Field?> fields, Notes notes)
    {
        var name = $"{File.Name}, for the {kind.Content}";
        var used = fields.OfType<Field>().OrderBy(field => field.Index).GroupBy(field => field.Index).ToDictionary(same => same.Key, same => same.First());
        var read = used.Values.GroupBy(field => field.Meaning, field => field.Label).Select(same => $"{string.Join(" and ", same)} as {same.Key}");
        notes.Add(used.Count > 0 ? $"{name}: read {string.Join(", ", read)}." : null);
        string[] left =
        [
            .. from field in Fields
               where !used.ContainsKey(field.Index) && (field.Header.Length > 0 || Rows.Any(row => field.Text(row) is not null))
                   && !Settings.Where.Any(filter => IndexOf(filter.Header) == field.Index)
               select field.Label,
        ];
        var more = left.Length > MostListed ? $" and {left.Length - MostListed} more" : "";
        notes.Add(
            left.Length > 0 ? $"{name}: skipped {string.Join(", ", left.Take(MostListed))}{more}; --column ROLE=HEADER gives a column a role." : null);
    }

    /// <summary>The column that the user means by a header, with or without its unit, or by a number from 1.</summary>
    public int? IndexOf(string header)
    {
        var simple = Column.Simplify(header);
        if (LacksHeader && Rows.Count > 0 && !Settings.Headers.Values.All(chosen => chosen.Length == 0 || Numbered(chosen) is not null))
        {
            // The user has taken the first row for the header.
            return Found(Array.IndexOf(Rows[0].Cells, header));
        }

        return header.Length == 0 ? null : Found(Array.IndexOf(Header.Cells, header))
            ?? Found(Array.FindIndex(Header.Cells, cell => Column.Simplify(cell) == simple))
            ?? Found(Array.FindIndex(Header.Cells, cell => Column.Simplify(cell.Split('(', '[')[0]) == simple))
            ?? Numbered(header);

        int? Found(int index) => index >= 0 && index < Header.Cells.Length ? index : null;

        int? Numbered(string text) => int.TryParse(text, out var number) ? Found(number - 1) : null;
    }

    public BadInputException NoColumn(string header, string option) => File.Error(
        Header.Line, $"{option} names {UserText.Quote(header)}, which is no column here. {UserText.Printable(Spelling.Suggest(header, Header.Cells))}");

    private static bool IsName(Column column) => column == Column.Name || column == Column.Station || column == Column.Deployment;

    private BadInputException Rivals(Column column, Field[] fields) => File.Error(
        Header.Line,
        $"the columns {Notes.List([.. fields.Select(field => field.Header)])} could each give the {column.Role}. Choose by header or number, "
        + $"as in --column {column.Role}={fields[0].Index + 1}.");
}

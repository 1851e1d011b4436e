using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;

namespace RosPatrol.Formats.Tables;

/// <summary>The column of a table that has a role.</summary>
internal sealed record Field(Table Table, Column Column, int Index)
{
    private static readonly HashSet<string> Blanks =
        new(["NA", "N/A", "#N/A", "NaN", "null", "none", "-", "–"], StringComparer.OrdinalIgnoreCase);

    public string Header => Table.Header.Cells[Index];

    /// <summary>How a message names it.</summary>
    public string Label => Table.LacksHeader || Header.Length == 0 ? $"column {Index + 1}" : UserText.Quote(Header);

    /// <summary>What it is read as, for the user to check.</summary>
    public string Meaning { get; init; } = Column.Role;

    /// <summary>A column that gives each row's unit.</summary>
    public Field? UnitColumn { get; init; }

    /// <summary>What the header gives as its unit; empty for nothing.</summary>
    public string Unit { get; } = Column.Split(Table.Header.Cells[Index]).Unit;

    /// <summary>The cells that have one.</summary>
    public IEnumerable<string> Values => Table.Rows.Select(Value).OfType<string>();

    /// <summary>The cell as it is written, which is how to read a name; null when it is empty.</summary>
    public string? Text(Row row) =>
        Index < row.Cells.Length && row.Cells[Index].Length > 0 ? SpreadsheetText.Unguard(row.Cells[Index]) : null;

    /// <summary>The cell; null when it is empty or has one of the usual marks for no value.</summary>
    public string? Value(Row row) => Text(row) is { } text && !Blanks.Contains(text) ? text : null;

    /// <summary>A number such as 5, also as 5.0, which is how a data frame saves it; null for any other text.</summary>
    public static int? Whole(string? text) =>
        Quantity.NumberWithEitherMark(text) is > -1e9 and < 1e9 and var number && double.IsInteger(number) ? (int)number : null;

    /// <summary>Whether it has values, and all of them fit.</summary>
    public bool Holds(Func<string, bool> fits) => Values.Any() && Values.All(fits);

    /// <summary>The option that gives this column a role, fit to be pasted into a shell.</summary>
    public string OptionFor(Column role) => Header.Length > 0 && Header.All(char.IsAsciiLetterOrDigit) && Table.IndexOf(Header) == Index
        ? $"--column {role.Role}={Header}"
        : $"--column {role.Role}={Index + 1}";

    public BadInputException Error(Row row, string message) => Table.File.Error(row.Line, $"column {UserText.Quote(Header)}: {message}");
}

using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>The column of a table that has a role.</summary>
internal sealed record Field(Table Table, Column Column, int Index)
{
    private static readonly HashSet<string> Blanks =
        new(["NA", "N/A", "#N/A", "NaN", "null", "none", "-", "–"], StringComparer.OrdinalIgnoreCase);

    public string Header => Table.Header.Cells[Index];

    /// <summary>What the header gives as its unit; empty for nothing.</summary>
    public string Unit { get; } = Column.Split(Table.Header.Cells[Index]).Unit;

    /// <summary>The cell as it is written, which is how to read a name; null when it is empty.</summary>
    public string? Text(Row row) =>
        Index < row.Cells.Length && row.Cells[Index].Length > 0 ? SpreadsheetText.Unguard(row.Cells[Index]) : null;

    /// <summary>The cell; null when it is empty or has one of the usual marks for no value.</summary>
    public string? Value(Row row) => Text(row) is { } text && !Blanks.Contains(text) ? text : null;

    public BadInputException Error(Row row, string message) => Table.File.Error(row.Line, $"column {UserText.Quote(Header)}: {message}");
}

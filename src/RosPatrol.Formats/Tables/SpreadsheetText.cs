namespace RosPatrol.Formats.Tables;

/// <summary>A spreadsheet runs a cell that starts like a formula. A leading apostrophe keeps it text.</summary>
internal static class SpreadsheetText
{
    public static string Guard(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    public static string Unguard(string cell) => cell.StartsWith('\'') && LooksLikeFormula(cell) ? cell[1..] : cell;

    // Text that already has an apostrophe before its sign gets another, so that it reads back the same.
    private static bool LooksLikeFormula(string text) =>
        text.AsSpan().TrimStart("' ") is ['=' or '+' or '-' or '@' or '\t' or '\r' or '\n', ..];
}

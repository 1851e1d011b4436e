using CsvHelper;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>Reads CSV and its relatives as people save them: any delimiter, a title above the header, blank rows and comments.</summary>
internal static class TableReader
{
    private static readonly string[] Totals = ["total", "totals", "grandtotal", "sum"];

    /// <param name="roles">The columns to know the header by.</param>
    public static Table Read(TextFile file, IReadOnlyList<Column> roles, TableSettings settings, Notes notes)
    {
        notes.Add(file.Assumption);
        var start = HeaderLine.Find(file, roles, settings);
        var delimiter = start.Delimiter;
        Row? header = null;
        List<Row> rows = [];
        foreach (var row in ReadRows(file, start.Offset, start.Line, delimiter))
        {
            if (header is null)
            {
                header = row.Cells.Length <= Table.MostColumns
                    ? row
                    : throw file.Error(row.Line, $"the table has more columns than the limit of {Table.MostColumns}.");
                if (start.IsData)
                {
                    rows.Add(row);
                    header = row with { Cells = [.. row.Cells.Select((_, index) => $"{index + 1}")] };
                }
            }
            else if (rows.Count == Table.MostRows)
            {
                throw file.Error(row.Line, $"the table has more rows than the limit of {Table.MostRows:N0}.");
            }
            else if (!IsBlankOrComment(row, header) && (start.IsData || !row.Cells.SequenceEqual(header.Cells)))
            {
                rows.Add(row.Cells.Skip(header.Cells.Length).All(cell => cell.Length == 0) ? row : throw file.Error(
                    row.Line,
                    $"this row has {row.Cells.Length} cells, but the header on line {header.Line} has {header.Cells.Length}. "
                    + $"Put quotes around any value that has a '{delimiter}' in it."));
            }
        }

        if (rows is [_, .., var last] && Totals.Contains(Column.Simplify(last.Cells.First(cell => cell.Length > 0))))
        {
            notes.Add($"{file.Name}: skipped line {last.Line}, which is a row of totals.");
            rows.RemoveAt(rows.Count - 1);
        }

        return WithUnitsRow(new Table(file, header!, rows, roles, settings) { Delimiter = delimiter, LacksHeader = start.IsData }, notes);
    }

    /// <summary>Whether the header has one of some columns.</summary>
    public static bool HasColumn(TextFile file, Column[] wanted, IReadOnlyList<Column> roles, TableSettings settings) =>
        HeaderLine.Find(file, roles, settings).Cells.Any(cell => wanted.Any(column => settings.Headers.TryGetValue(column, out var chosen)
            ? Column.Simplify(chosen) == Column.Simplify(cell)
            : column.Rank(cell) is not null));

    /// <summary>The cells of one line that are not empty.</summary>
    public static string[] Cells(string line, char delimiter)
    {
        using var csv = CsvReader.FromText(line, Options(delimiter));
        return csv.Read() ? [.. CellsOf(csv, delimiter).Where(cell => cell.Length > 0).Take(Table.MostColumns)] : [];
    }

    /// <summary>Loggers and scientists give the units in a row of their own, which belongs to the header.</summary>
    private static Table WithUnitsRow(Table table, Notes notes)
    {
        if (table.Rows is not [var units, _, ..] || units.Cells.Any(HeaderLine.IsValue))
        {
            return table;
        }

        var headers = table.Header.Cells.ToArray();
        var isUnits = units.Cells.Contains("-") && units.Cells.All(cell => cell == "-" || table.Roles.Any(role => role.Quantity?.HasUnit(cell) == true));
        foreach (var role in table.Roles.Where(role => role.Quantity is not null))
        {
            foreach (var field in table.Fields.Where(field =>
                table.Settings.Headers.TryGetValue(role, out var chosen) ? table.IndexOf(chosen) == field.Index : role.Rank(field.Header) is not null))
            {
                if (field.Value(units)?.Trim('(', ')', '[', ']') is { } unit && !field.Header.AsSpan().ContainsAny('(', '['))
                {
                    headers[field.Index] = $"{field.Header} ({unit})";
                    isUnits |= role.Quantity!.HasUnit(role.Split(headers[field.Index]).Unit) || Column.Simplify(unit) is "utc" or "dd" or "decimaldegrees"
                        || unit.Contains("hh", StringComparison.OrdinalIgnoreCase);
                }
            }
        }

        notes.Add(isUnits ? $"{table.File.Name}: took line {units.Line} as the units of the columns." : null);
        return isUnits ? table with { Header = table.Header with { Cells = headers }, Rows = [.. table.Rows.Skip(1)] } : table;
    }

    private static IEnumerable<Row> ReadRows(TextFile file, int offset, int firstLine, char delimiter)
    {
        using var csv = CsvReader.FromText(file.Text[offset..], Options(delimiter) with { TrackLineNumbers = true, OnMalformedRecord = RefuseOpenQuote });
        while (csv.Read())
        {
            yield return new Row(Line(csv.LineNumber), CellsOf(csv, delimiter));
        }

        int Line(long counted) => firstLine + (int)counted - 1;

        // A stray quote, as in 5" pipe, is harmless. One left open would swallow the rows below it.
        void RefuseOpenQuote(CsvMalformedRecord bad)
        {
            if (bad.RawRecord.TrimEnd().Contains('\n'))
            {
                throw file.Error(Line(bad.LineNumber), "a quote opens here and is not closed. Close it, or remove it.");
            }
        }
    }

    private static CsvReaderOptions Options(char delimiter) => new()
    {
        Separator = delimiter,
        HasHeader = false,
        SkipEmptyLines = false,
        TrimWhitespace = delimiter != ' ',
        FieldCountMismatch = CsvFieldCountHandling.Allow,
    };

    private static string[] CellsOf(CsvReader csv, char delimiter) =>
    [
        .. Enumerable.Range(0, csv.FieldCount)
            .Select(index => csv.GetString(index).Replace('\u00A0', ' ').Trim().Trim('\u200B'))
            .Where(cell => delimiter != ' ' || cell.Length > 0),
    ];

    /// <summary>A full row that starts with '#' is no comment: a station may be called "#1".</summary>
    private static bool IsBlankOrComment(Row row, Row header) =>
        row.Cells.All(cell => cell.Length == 0) || row.Cells is ["```"]
        || (row.Cells[0].StartsWith('#') && (row.Cells.Length < header.Cells.Length || row.Cells.Skip(1).All(cell => cell.Length == 0)));
}

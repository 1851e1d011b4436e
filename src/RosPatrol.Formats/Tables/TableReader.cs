using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <summary>Reads CSV and its relatives as people save them: any delimiter, a title above the header, blank rows and comments.</summary>
internal static class TableReader
{
    private const int MostLinesAboveHeader = 50;
    private const int LongestHeader = 1 << 15;

    private static readonly char[] Delimiters = [',', ';', '\t', '|', ' '];
    private static readonly string[] Totals = ["total", "totals", "grandtotal", "sum"];

    /// <param name="expected">The columns to know the header by.</param>
    public static Table Read(TextFile file, IReadOnlyList<Column> expected, TableSettings settings, Notes notes)
    {
        notes.Add(file.Assumption);
        var (offset, line, delimiter) = FindHeader(file, expected, settings);
        Row? header = null;
        List<Row> rows = [];
        foreach (var row in ReadRows(file, offset, line, delimiter))
        {
            if (header is null)
            {
                header = row.Cells.Length <= Table.MostColumns
                    ? row
                    : throw file.Error(row.Line, $"the table has more columns than the limit of {Table.MostColumns}.");
            }
            else if (rows.Count == Table.MostRows)
            {
                throw file.Error(row.Line, $"the table has more rows than the limit of {Table.MostRows:N0}.");
            }
            else if (!IsBlankOrComment(row, header) && !row.Cells.SequenceEqual(header.Cells))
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

        return new Table(file, header!, rows, settings) { Delimiter = delimiter }.Filtered(notes);
    }

    /// <summary>The line and the delimiter that give the most known columns; failing any, the most cells.</summary>
    private static (int Offset, int Line, char Delimiter) FindHeader(TextFile file, IReadOnlyList<Column> expected, TableSettings settings)
    {
        var chosen = settings.Headers.Values.Select(Column.Simplify).ToHashSet();
        (int Offset, int Line, char Delimiter)? header = null;
        var best = (Known: 0, Cells: 0);
        var (line, tried) = (0, 0);
        foreach (var range in file.Text.AsSpan().Split('\n'))
        {
            line++;
            var text = file.Text.AsSpan()[range];
            if (text.Trim(",;\t \"").IsEmpty)
            {
                continue;
            }

            foreach (var delimiter in Delimiters)
            {
                var cells = Cells(text[..Math.Min(text.Length, LongestHeader)].ToString(), delimiter);
                var known =
                    cells.Count(cell => chosen.Contains(Column.Simplify(cell)) || expected.Any(column => column.Rank(cell) is not null));
                // Any title has spaces, so they part cells only where nothing else could and most of the words are known.
                var plausible = delimiter != ' ' || (!text.ContainsAny(",;\t|") && known * 3 >= cells.Length * 2);
                var score = (known, known > 0 && known == best.Known && line != header?.Line ? 0 : cells.Length);
                if (plausible && score.CompareTo(best) > 0)
                {
                    (best, header) = (score, (range.Start.Value, line, delimiter));
                }
            }

            if (++tried > MostLinesAboveHeader)
            {
                break;
            }
        }

        return header ?? throw file.Error(1, "the file is empty.");
    }

    private static string[] Cells(string line, char delimiter)
    {
        using var parser = new CsvParser(new StringReader(line), Configuration(delimiter, onBadQuote: null));
        return parser.Read() ? [.. Tidy(parser.Record!, delimiter).Where(cell => cell.Length > 0).Take(Table.MostColumns)] : [];
    }

    private static IEnumerable<Row> ReadRows(TextFile file, int offset, int firstLine, char delimiter)
    {
        var line = firstLine;
        using var parser = new CsvParser(new StringReader(file.Text[offset..]), Configuration(delimiter, bad =>
        {
            // A stray quote, as in 5" pipe, is harmless. One left open would swallow the rows below it.
            if (bad.Field.TrimStart().StartsWith('"') && bad.Field.TrimEnd().Contains('\n'))
            {
                throw file.Error(line, "a quote opens here and is not closed. Close it, or remove it.");
            }
        }));
        for (; parser.Read(); line = firstLine + parser.RawRow)
        {
            yield return new Row(line, Tidy(parser.Record!, delimiter));
        }
    }

    private static CsvConfiguration Configuration(char delimiter, BadDataFound? onBadQuote) => new(CultureInfo.InvariantCulture)
    {
        Delimiter = delimiter.ToString(),
        IgnoreBlankLines = false,
        TrimOptions = delimiter == ' ' ? TrimOptions.None : TrimOptions.Trim,
        WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
        BadDataFound = onBadQuote,
    };

    private static string[] Tidy(string[] cells, char delimiter) =>
        [.. cells.Select(cell => cell.Replace('\u00A0', ' ').Trim().Trim('\u200B')).Where(cell => delimiter != ' ' || cell.Length > 0)];

    /// <summary>A full row that starts with '#' is no comment: a station may be called "#1".</summary>
    private static bool IsBlankOrComment(Row row, Row header) =>
        row.Cells.All(cell => cell.Length == 0)
        || (row.Cells[0].StartsWith('#') && (row.Cells.Length < header.Cells.Length || row.Cells.Skip(1).All(cell => cell.Length == 0)));
}

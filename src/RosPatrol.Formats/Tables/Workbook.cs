using System.Text;
using ExcelDataReader;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;

namespace RosPatrol.Formats.Tables;

/// <param name="Text">Its cells as CSV with a line for each row, so that it is read like any other table.</param>
internal sealed record Sheet(string Name, bool IsHidden, TextFile Text);

/// <summary>An <c>.xlsx</c> file. A formula gives the value that was saved with it.</summary>
internal static class Workbook
{
    public const int MostCells = 30_000_000;

    // The library asks for Windows-1252 before it looks at the file.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Is(Archive archive) => archive.Paths.Any(path => path.StartsWith("xl/", StringComparison.OrdinalIgnoreCase));

    /// <summary>The sheets that are not empty.</summary>
    public static List<Sheet> Read(InputFile file)
    {
        using (var archive = new Archive(file))
        {
            if (!Is(archive))
            {
                throw new BadInputException(
                    $"{file.Name}: this archive is no .xlsx workbook, KMZ file or camera-trap download. It holds {Notes.List([.. archive.Paths])}. "
                    + "Unpack it, or save the table as .xlsx or CSV.");
            }
        }

        try
        {
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.Bytes));
            List<Sheet> sheets = [];
            var (cells, letters) = (0L, 0L);
            do
            {
                var name = $"{file.Name}, sheet {UserText.Quote(reader.Name ?? "")}";
                cells += (long)reader.RowCount * reader.FieldCount;
                if (reader.FieldCount > Table.MostColumns || reader.RowCount > Table.MostRows || cells > MostCells)
                {
                    throw new BadInputException($"{name}: it passes the limit of {Table.MostColumns:N0} columns, or of {MostCells:N0} cells in all.");
                }

                var text = AsCsv(reader, name, TextFile.MostBytes - letters);
                letters += text.Length;
                if (text.AsSpan().ContainsAnyExcept(',', '\n'))
                {
                    sheets.Add(new Sheet(reader.Name ?? "", reader.VisibleState != "visible", new TextFile(name, text)));
                }
            }
            while (reader.NextResult());
            return sheets;
        }
        catch (Exception broken) when (broken is not (BadInputException or OutOfMemoryException))
        {
            // The library has no one exception for a file that it cannot read.
            throw new BadInputException($"{file.Name}: this workbook cannot be read. {UserText.Printable(broken.Message)}", broken);
        }
    }

    /// <param name="mostLetters">Many cells may share one long text, so the size of the archive does not bound this.</param>
    private static string AsCsv(IExcelDataReader reader, string name, long mostLetters)
    {
        var merged = (reader.MergeCells ?? []).ToLookup(range => range.FromRow);
        var carried = new (string Text, int BelowRow)[reader.FieldCount];
        var csv = new StringBuilder();
        for (var row = 0; reader.Read(); row++)
        {
            for (var column = 0; column < carried.Length; column++)
            {
                carried[column] = row < carried[column].BelowRow ? carried[column] : (Cell(reader, column), 0);
                csv.Append(column > 0 ? "," : "").Append(carried[column].Text);
                if (csv.Length > mostLetters)
                {
                    throw new BadInputException($"{name}: its text is larger than the limit of {TextFile.MostBytes >> 20} MB.");
                }
            }

            // A cell that is merged down a column belongs to each of its rows.
            foreach (var range in merged[row].Where(range => range.FromColumn < carried.Length))
            {
                carried[range.FromColumn].BelowRow = range.ToRow + 1;
            }

            csv.Append('\n');
        }

        return csv.ToString();
    }

    private static string Cell(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        null => "",
        DateTime { Year: <= 1904 } time => $"{time:HH:mm:ss.FFF}",
        DateTime time when time == time.Date && !reader.GetNumberFormatString(column).Contains('h', StringComparison.OrdinalIgnoreCase) =>
            $"{time:yyyy-MM-dd}",
        DateTime time => $"{time:yyyy-MM-dd HH:mm:ss.FFF}",
        TimeSpan span => $"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}",

        // With a fourth decimal, 1.234 cannot be taken for thousands.
        double number when $"{number}" is var text => text is [.., '.', _, _, _] ? $"{text}0" : text,
        var other => $"\"{$"{other}".ReplaceLineEndings(" ").Replace("\"", "\"\"")}\"",
    };
}

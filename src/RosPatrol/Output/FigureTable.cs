using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using Spectre.Console;

namespace RosPatrol.Output;

/// <summary>A table of measured figures, and how its cells are written.</summary>
internal static class FigureTable
{
    /// <param name="spare">The columns to leave out, in this order, for as long as the rows would wrap.</param>
    public static void Print(TextWriter output, string[] headers, IEnumerable<string[]> cells, params int[] spare)
    {
        var (console, rows) = (Terminal.For(output), cells.ToArray());
        var columns = Enumerable.Range(0, headers.Length).ToList();
        bool WouldWrap(int _) => 1 + columns.Sum(index => 1 + rows.Append(headers).Max(row => row[index].Length)) > console.Profile.Width;
        foreach (var column in spare.TakeWhile(WouldWrap))
        {
            columns.Remove(column);
        }

        var table = new Table().Border(TableBorder.Simple);
        foreach (var index in columns)
        {
            table.AddColumn(new TableColumn(headers[index]) { Alignment = index == 0 ? Justify.Left : Justify.Right, Padding = new Padding(0) });
        }

        foreach (var row in rows)
        {
            table.AddRow(columns.Select(index => new Text(UserText.Printable(row[index]))));
        }

        console.Write(table);
    }

    public static string Events(double count) => count.ToString(count < 100 ? "0.#" : "N0");

    public static string Time(double seconds, double marginS = double.NaN) =>
        double.IsNaN(seconds) ? "-" : Readable.Duration(seconds) + Margin(marginS / seconds);

    public static string Margin(double fraction) => double.IsFinite(fraction) ? $" ±{Readable.Number(100 * fraction, 2)}%" : "";
}

using RosPatrol.Formats.Files;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Experiments;

internal static class FigureFiles
{
    /// <summary>Writes a figure's plot and its numbers side by side.</summary>
    /// <returns>The path of the plot.</returns>
    public static string Write(Figure figure, string folder)
    {
        var path = Path.Combine(folder, figure.Name);
        AtomicFile.Write($"{path}.csv", writer => WriteCsv(figure, writer));
        AtomicFile.Write($"{path}.svg", ChartOf(figure).ToSvg());
        return $"{path}.svg";
    }

    private static void WriteCsv(Figure figure, TextWriter writer)
    {
        writer.WriteLine($"series,{figure.XLabel},{figure.YLabel},error bar");
        foreach (var curve in figure.Curves)
        {
            foreach (var (x, y, spread) in curve.Points)
            {
                writer.WriteLine($"{curve.Name},{Cell(x)},{Cell(y)},{Cell(spread)}");
            }
        }

        static string Cell(double value) => double.IsFinite(value) ? value.ToString("G7") : "";
    }

    private static Chart ChartOf(Figure figure)
    {
        var chart = new Chart(figure.Title, AxisOf(figure.XLabel, figure.LogX), AxisOf(figure.YLabel, figure.LogY));
        foreach (var (index, curve) in figure.Curves.Index())
        {
            // Set slightly apart, so that the bars of several series do not hide each other.
            var shift = figure.Dodge * (index - ((figure.Curves.Count - 1) / 2.0));
            var samples = curve.Points.Select(each => new Sample(each.X + shift, each.Y, each.Y - each.Spread, each.Y + each.Spread));
            if (curve.Points.All(each => double.IsNaN(each.Spread)))
            {
                chart.Line(curve.Name, samples, curve.IsGuide ? Colour.Ink : null, dashed: curve.IsGuide);
            }
            else
            {
                chart.Points(curve.Name, samples);
            }
        }

        return chart;

        static Axis AxisOf(string label, bool log) => log ? Axis.Log(label) : Axis.Linear(label, fromZero: false);
    }
}

namespace RosPatrol.Views.Charts;

/// <summary>
/// A chart in SVG that follows the reader's light or dark theme. In a page it takes the width that there is while its text keeps its size.
/// A series takes the palette's next colour unless it is given one, and leaves out samples that are not finite.
/// </summary>
internal sealed class Chart(string title, Axis x, Axis y)
{
    /// <summary>The room, in pixels, that a letter of a label is given.</summary>
    public const double LetterWidth = 7;

    private const int Top = 34;
    private const int Right = 18;
    private const int Bottom = 44;
    private const double RowPitch = 18;
    private const int FileWidth = 720;
    private readonly List<Series> _series = [];

    /// <summary>The height of the plot in pixels, without its labels.</summary>
    public int Height { get; init; } = 260;

    private IEnumerable<Series> Named => _series.Where(series => series.Name != "");

    /// <summary>A chart with a row for each name. Rows get thinner as they get more.</summary>
    public static Chart OfRows(string title, Axis x, IReadOnlyList<string> names) =>
        new(title, x, Axis.Names(names)) { Height = Math.Clamp(24 * names.Count, 72, 336) };

    /// <summary>A line, in a band where its samples have a range.</summary>
    public Chart Line(string name, IEnumerable<Sample> samples, Colour? colour = null, bool dashed = false) =>
        With(Series.Line(name, Pick(colour), Finite(samples), dashed));

    /// <summary>Points, with error bars where they have a range.</summary>
    public Chart Points(string name, IEnumerable<Sample> samples, Colour? colour = null, bool hollow = false) =>
        With(Series.Points(name, Pick(colour), Finite(samples), hollow));

    public Chart Boxes(string name, IEnumerable<Box> boxes, Colour? colour = null) => With(Series.Boxes(name, Pick(colour), [.. boxes]));

    /// <summary>Marks one point, such as an optimum.</summary>
    public Chart Note(string text, double atX, double atY, Colour colour = Colour.Ink) =>
        double.IsFinite(atX) && double.IsFinite(atY) ? With(Series.Note(text, colour, atX, atY)) : this;

    /// <summary>The chart for a page that has theme.css and chart.css.</summary>
    public Markup ToHtml()
    {
        var (left, labelled, plot) = Draw();
        var legend = Named.Select(series => Widgets.Key(series.Colour, series.Key, series.Name));
        return $"""
            <figure class="chart"><figcaption>{title}</figcaption><div class="legend">{legend}</div>
            <div style="padding:{(labelled ? Top : 14)}px {Right}px {Bottom}px {left}px">
            <svg role="img" aria-label="{title}" width="100%" height="{Height}">{plot}</svg></div></figure>
            """;
    }

    /// <summary>The chart as a whole .svg file.</summary>
    public string ToSvg()
    {
        const int Margin = 16;
        var (left, _, plot) = Draw();
        var legend = new Markup();
        var (across, down) = ((double)Margin, 40);
        foreach (var series in Named)
        {
            var width = 40 + (LetterWidth * series.Name.Length);
            (across, down) = across > Margin && across + width > FileWidth ? (Margin, down + 20) : (across, down);
            legend.Add($"""
                <g class="{series.Colour}" transform="translate({across} {down})">{series.Key}<text x="26" y="10">{series.Name}</text></g>
                """);
            across += width;
        }

        var top = down + (Named.Any() ? 14 : 0) + Top;
        var height = top + Height + Bottom + Margin;
        return Markup.Of($"""
            <svg xmlns="http://www.w3.org/2000/svg" class="chart" role="img" width="{FileWidth}" viewBox="0 0 {FileWidth} {height}">
            <title>{title}</title>{Markup.Style("theme.css", "chart.css")}<rect class="paper" width="100%" height="100%" rx="8"/>
            <text class="title" x="{Margin}" y="26">{title}</text>{legend}
            <svg x="{Margin + left}" y="{top}" width="{FileWidth - left - Right - (2 * Margin)}" height="{Height}">{plot}</svg></svg>

            """).ToString();
    }

    private static Sample[] Finite(IEnumerable<Sample> samples) => [.. samples.Where(each => double.IsFinite(each.X) && double.IsFinite(each.Y))];

    private Colour Pick(Colour? colour) => colour ?? (Colour)(Named.Count() % Enum.GetValues<Colour>().Length);

    private Chart With(Series series)
    {
        _series.Add(series);
        return this;
    }

    private (double Left, bool Labelled, Markup Plot) Draw()
    {
        var plot = new Plot(x.Fit(_series.SelectMany(series => series.Xs)), y.Fit(_series.SelectMany(series => series.Ys)), Height);
        // Of many named rows, only as many are labelled as there is room for.
        var every = (int)Math.Ceiling(plot.Y.Ticks.Count * RowPitch / (Height + RowPitch));
        Tick[] rows = [.. plot.Y.Ticks.Where((_, index) => index % every == 0)];
        var left = 14 + (LetterWidth * rows.Select(tick => tick.Label.Length).DefaultIfEmpty().Max());
        var drawing = new Markup();
        foreach (var tick in rows)
        {
            var down = plot.Down(tick.Value);
            drawing.Add($"""<line class="grid" x2="100%" y1="{down}" y2="{down}"/><text x="-8" y="{down + 4}" text-anchor="end">{tick.Label}</text>""");
        }

        foreach (var tick in plot.X.Ticks)
        {
            var across = plot.Across(tick.Value) / 10;
            drawing.Add($"""<line class="grid" x1="{across}%" x2="{across}%" y2="{Height + 4}"/>""");
            drawing.Add($"""<text x="{across}%" y="{Height + 18}" text-anchor="middle">{tick.Label}</text>""");
        }

        drawing.Add($"""
            <line class="axis" x2="100%" y1="{Height}" y2="{Height}"/><text class="label" x="{-left}" y="-14">{plot.Y.Label}</text>
            <text class="label" x="50%" y="{Height + 38}" text-anchor="middle">{plot.X.Label}</text>
            {_series.Select(series => Markup.Of($"""<g class="{series.Colour}">{series.Draw(plot)}</g>"""))}
            """);
        return (left, plot.Y.Label != "", drawing);
    }
}

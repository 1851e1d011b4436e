using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Charts;

/// <summary>The rectangle of ground that a map shows, in metres.</summary>
internal readonly record struct MapView(double Left, double Top, double Width, double Height)
{
    private const double LeastSizeM = 4;
    private const double Margin = 1.26;

    /// <summary>A view with room around all these places, neither much wider nor taller than fits a page.</summary>
    public static MapView Around(IEnumerable<Position> places)
    {
        Position[] all = [.. places.DefaultIfEmpty()];
        var (left, right, bottom, top) = (all.Min(at => at.X), all.Max(at => at.X), all.Min(at => at.Y), all.Max(at => at.Y));
        var (width, height) = (Margin * Math.Max(LeastSizeM, right - left), Margin * Math.Max(LeastSizeM, top - bottom));
        (width, height) = (Math.Max(width, 1.35 * height), Math.Max(height, width / 1.6));
        return new MapView((left + right - width) / 2, (top + bottom + height) / 2, width, height);
    }

    /// <summary>Percent of the width from the left.</summary>
    public double Across(double x) => 100 * (x - Left) / Width;

    /// <summary>Percent of the height from the top.</summary>
    public double Down(double y) => 100 * (Top - y) / Height;

    /// <summary>Puts shapes that are measured in pixels on a place.</summary>
    public Markup Pin(Position at, Markup shapes) => $"""<svg x="{Across(at.X)}%" y="{Down(at.Y)}%">{shapes}</svg>""";

    /// <summary>Lines on round metres, each with its value.</summary>
    public Markup Graticule()
    {
        var step = Axis.RoundUp(Width / 8);
        var lines = new Markup();
        for (var x = Math.Ceiling((Left + (0.1 * Width)) / step) * step; Across(x) < 90; x += step)
        {
            lines.Add($"""<line class="grid" x1="{Across(x)}%" x2="{Across(x)}%" y2="100%"/>""");
            lines.Add($"""<text x="{Across(x)}%" y="100%" dx="3" dy="-5">{Metres(x)}</text>""");
        }

        for (var y = Math.Floor((Top - (0.07 * Height)) / step) * step; Down(y) < 93; y -= step)
        {
            lines.Add($"""<line class="grid" y1="{Down(y)}%" y2="{Down(y)}%" x2="100%"/><text x="5" y="{Down(y)}%" dy="-4">{Metres(y)}</text>""");
        }

        return lines;

        string Metres(double value) => Math.Abs(value) < step / 2 ? "0 m" : step >= 1000 ? $"{value / 1000:#,0} km" : $"{value:#,0.#} m";
    }

    /// <summary>A closed line through these places.</summary>
    public Markup Outline(string style, IEnumerable<Position> places)
    {
        var view = this;
        var points = string.Join(' ', places.Select(at => $"{view.Across(at.X):0.##},{view.Down(at.Y):0.##}"));
        return $"""<svg viewBox="0 0 100 100" preserveAspectRatio="none"><polygon class="{style}" points="{points}"/></svg>""";
    }
}

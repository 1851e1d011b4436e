namespace RosPatrol.Views.Charts;

/// <summary>The palette of theme.css, which is Okabe and Ito's: its colours stay apart under every common colour blindness.</summary>
internal enum Colour
{
    Blue,
    Orange,
    Green,
    Pink,
    Sky,
    Red,
    Ink,
    Grey,
}

/// <summary>A value, with the range of its error bar or band if it has one.</summary>
internal readonly record struct Sample(double X, double Y, double Low = double.NaN, double High = double.NaN)
{
    public static implicit operator Sample((double X, double Y) point) => new(point.X, point.Y);
}

/// <summary>A bar, a span of a timeline or a cell of a heat map.</summary>
/// <param name="Strength">How strongly it is coloured, from 0 to 1.</param>
internal readonly record struct Box(double X0, double X1, double Y0, double Y1, double Strength = 1)
{
    public static Box InRow(int row, double from, double to, double strength = 1) => new(from, to, row - 0.36, row + 0.36, strength);
}

/// <summary>Where values go: across in thousandths of the plot's width, which the reader's screen sets, and down in pixels.</summary>
internal sealed record Plot(Scale X, Scale Y, double Height)
{
    public double Across(double x) => 1000 * X.Fraction(x);

    public double Down(double y) => Height * (1 - Y.Fraction(y));

    /// <summary>Shapes that stretch with the plot's width.</summary>
    public Markup Stretched(Markup shapes) =>
        $"""<svg viewBox="0 0 1000 {Height}" height="{Height}" width="100%" preserveAspectRatio="none">{shapes}</svg>""";
}

/// <summary>One named set of marks.</summary>
/// <param name="Name">Empty keeps it out of the legend.</param>
/// <param name="Key">Its sign in the legend, drawn in 20 by 12 pixels.</param>
internal sealed record Series(string Name, Colour Colour, Markup Key, IEnumerable<double> Xs, IEnumerable<double> Ys, Func<Plot, Markup> Draw)
{
    public static Series Line(string name, Colour colour, Sample[] samples, bool dashed)
    {
        var style = dashed ? "line dashed" : "line";
        return Of(name, colour, $"""<path class="{style}" d="M0 6H20"/>""", samples, plot =>
        {
            var ranged = samples.Where(HasRange).ToArray();
            var outline = ranged.Select(each => (each.X, each.High)).Concat(Enumerable.Reverse(ranged).Select(each => (each.X, each.Low)));
            Markup? band = ranged.Length == 0 ? null : Markup.Of($"""<path class="band" d="M{Path(plot, outline)}Z"/>""");
            return plot.Stretched($"""{band}<path class="{style}" d="M{Path(plot, samples.Select(each => (each.X, each.Y)))}"/>""");
        });
    }

    public static Series Points(string name, Colour colour, Sample[] samples, bool hollow)
    {
        var (style, crowded) = (hollow ? "ring" : "dot", samples.Length > 100);
        var radius = crowded ? 2.5 : hollow ? 5.5 : 4;
        return Of(name, colour, $"""<circle class="{style}" cx="10" cy="6" r="4"/>""", samples, plot =>
        {
            var dots = new Markup();
            foreach (var sample in samples)
            {
                var x = plot.Across(sample.X) / 10;
                if (HasRange(sample))
                {
                    dots.Add($"""<line class="range" x1="{x}%" x2="{x}%" y1="{plot.Down(sample.Low)}" y2="{plot.Down(sample.High)}"/>""");
                }

                dots.Add($"""<circle class="{style}" cx="{x}%" cy="{plot.Down(sample.Y)}" r="{radius}"/>""");
            }

            return crowded ? Markup.Of($"""<g class="crowd">{dots}</g>""") : dots;
        });
    }

    public static Series Boxes(string name, Colour colour, Box[] boxes) => new(
        name,
        colour,
        $"""<rect class="box" x="4" width="12" height="12" rx="2"/>""",
        boxes.SelectMany(box => new[] { box.X0, box.X1 }),
        boxes.SelectMany(box => new[] { box.Y0, box.Y1 }),
        // One path for each shade keeps a heat map of thousands of cells small.
        plot => plot.Stretched($"{boxes.GroupBy(box => Math.Ceiling(box.Strength * 10) / 10).Select(shade => Shade(plot, shade.Key, shade))}"));

    /// <summary>One point, with a few words beside it.</summary>
    public static Series Note(string text, Colour colour, double x, double y) => new("", colour, new Markup(), [x], [y], plot =>
    {
        var (across, down) = (plot.Across(x) / 10, plot.Down(y));
        var anchor = across < 25 ? "start" : across > 75 ? "end" : "middle";
        return $"""
            <circle class="dot" cx="{across}%" cy="{down}" r="5.5"/>
            <text class="note" x="{across}%" y="{down + (down > plot.Height - 28 ? -13 : 22)}" text-anchor="{anchor}">{text}</text>
            """;
    });

    private static bool HasRange(Sample sample) => !double.IsNaN(sample.Low) && !double.IsNaN(sample.High);

    private static Series Of(string name, Colour colour, Markup key, Sample[] samples, Func<Plot, Markup> draw) =>
        new(name, colour, key, samples.Select(each => each.X), samples.SelectMany(each => new[] { each.Y, each.Low, each.High }), draw);

    private static string Path(Plot plot, IEnumerable<(double X, double Y)> points) =>
        string.Join(' ', points.Select(point => $"{plot.Across(point.X):0.#},{plot.Down(point.Y):0.#}").DefaultIfEmpty("0,0"));

    private static Markup Shade(Plot plot, double strength, IEnumerable<Box> boxes)
    {
        var outlines = boxes.Select(box =>
            $"M{plot.Across(box.X0):0.#} {plot.Down(box.Y0):0.#}H{plot.Across(box.X1):0.#}V{plot.Down(box.Y1):0.#}H{plot.Across(box.X0):0.#}Z");
        var style = plot.Y.Ticks.Count * 5 > plot.Height ? "box hairline" : "box";
        return $"""<path class="{style}" opacity="{strength}" d="{string.Concat(outlines)}"/>""";
    }
}

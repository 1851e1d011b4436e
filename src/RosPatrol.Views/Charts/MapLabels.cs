using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Charts;

/// <summary>Puts each name on the first side of its dot where it covers nothing, and leaves it out where there is none.</summary>
internal static class MapLabels
{
    private const double LineHeight = 15;

    // The least widths, in pixels, at which page.css shows each set.
    private const int NarrowMap = 300;
    private const int WideMap = 520;

    /// <param name="dots">The most important first. Radii are in pixels.</param>
    public static Markup Of(MapView view, (string Name, Position At, double Radius)[] dots) =>
        $"""<g class="narrow">{Place(view, dots, NarrowMap)}</g><g class="wide">{Place(view, dots, WideMap)}</g>""";

    private static Markup Place(MapView view, (string Name, Position At, double Radius)[] dots, double width)
    {
        var height = width * view.Height / view.Width;
        var taken = dots.Select(dot => Around(dot.At, 0, 0, dot.Radius, dot.Radius)).ToList();
        var labels = new Markup();
        foreach (var (fullName, at, radius) in dots)
        {
            var name = Axis.Shorten(fullName);
            var half = Chart.LetterWidth * name.Length / 2;

            // Outwards first, since the route mostly runs inside.
            var outwards = (radius + 14) * (view.Down(at.Y) < 50 ? -1 : 1);
            foreach (var (dx, dy) in new[] { (0, outwards), (0, -outwards), (radius + 8 + half, 0), (-radius - 8 - half, 0.0) })
            {
                if (Around(at, dx, dy, half, LineHeight / 2) is var box && IsFree(box))
                {
                    taken.Add(box);
                    labels.Add(view.Pin(at, $"""<text class="name" x="{dx}" y="{dy + 4}">{name}</text>"""));
                    break;
                }
            }
        }

        return labels;

        Box Around(Position at, double dx, double dy, double halfWidth, double halfHeight)
        {
            var (x, y) = ((view.Across(at.X) * width / 100) + dx, (view.Down(at.Y) * height / 100) + dy);
            return new Box(x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight);
        }

        // The bottom line belongs to the graticule's values.
        bool IsFree(Box box) => box.X0 > 0 && box.X1 < width && box.Y0 > 0 && box.Y1 < height - LineHeight
            && !taken.Any(other => box.X0 < other.X1 && other.X0 < box.X1 && box.Y0 < other.Y1 && other.Y0 < box.Y1);
    }
}

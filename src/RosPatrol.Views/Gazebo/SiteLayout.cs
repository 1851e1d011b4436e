using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Gazebo;

/// <summary>How large things are drawn on a site, where its caption lies, and from where a camera sees it all.</summary>
/// <param name="Radius">Of a station's disc. Every other measure is a multiple of it.</param>
/// <param name="Caption">The middle of the caption's first line.</param>
/// <param name="Camera">It looks towards +y, down by <see cref="Pitch"/>.</param>
internal sealed record SiteLayout(double Radius, Position Caption, double CaptionHeight, Position Camera)
{
    public const double Pitch = 0.95;
    public const int CaptionLetters = 48;

    // The half-angles of config/gazebo/window.config's view, as tangents, less a margin.
    private const double Across = 0.55;
    private const double Upward = 0.315;

    private const double SmallestSiteM = 6;

    public static SiteLayout Of(IReadOnlyList<PlanStationMessage> stations)
    {
        Position[] places = stations.Count == 0 ? [default] : [.. stations.Select(station => station.Position).Select(at => new Position(at.X, at.Y, at.Z))];
        var (west, east, south, north) = (places.Min(at => at.X), places.Max(at => at.X), places.Min(at => at.Y), places.Max(at => at.Y));
        var span = Math.Max(SmallestSiteM, Math.Max(east - west, 1.3 * (north - south)));
        var gaps = places.SelectMany((at, index) => places.Take(index).Select(other => other.GroundDistanceTo(at)));
        var radius = Math.Clamp(gaps.DefaultIfEmpty(span).Min() / 5, span / 30 * Math.Min(1, Math.Sqrt(10.0 / places.Length)), span / 13);
        var letter = span / 36;
        var caption = new Position((west + east) / 2, south - (3.2 * radius) - (1.5 * letter));
        var halfLine = CaptionLetters * StrokeFont.Advance * letter / 2;
        Position[] inView =
        [
            .. places.SelectMany(at => (Position[])[new(at.X, at.Y + (3 * radius), radius), at with { Z = Math.Max(0, at.Z) + (1.5 * radius) }]),
            .. places.SelectMany(at => (Position[])[new(at.X - (4 * radius), at.Y - (3 * radius)), new(at.X + (4 * radius), at.Y - (3 * radius))]),
            new(caption.X - halfLine, caption.Y - (4.5 * letter)),
            new(caption.X + halfLine, caption.Y - (4.5 * letter)),
        ];
        return new(radius, caption, letter, CameraFor(inView, caption.X));
    }

    /// <summary>The nearest place above <paramref name="x"/> from which every point is in view.</summary>
    private static Position CameraFor(Position[] points, double x)
    {
        var (sin, cos) = Math.SinCos(Pitch);
        double Depth(Position at) => (at.Y * cos) - (at.Z * sin);
        double Height(Position at) => (at.Y * sin) + (at.Z * cos);

        // The upper and the lower edge of the view each touch a point, and meet at the camera.
        var (top, bottom) = (points.Max(at => Height(at) - (Upward * Depth(at))), points.Min(at => Height(at) + (Upward * Depth(at))));
        var height = (top + bottom) / 2;
        var depth = Math.Min((bottom - top) / (2 * Upward), points.Min(at => Depth(at) - (Math.Abs(at.X - x) / Across)));
        return new(x, (depth * cos) + (height * sin), (height * cos) - (depth * sin));
    }
}

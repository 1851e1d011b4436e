using System.Numerics;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Gazebo;

internal readonly record struct Colour(double Red, double Green, double Blue);

/// <summary>Something to draw. Equal shapes look alike, so only those that differ from the last picture need to be sent.</summary>
internal abstract record Shape(Position At, double Size, Colour Colour);

/// <summary>Its size is its diameter.</summary>
internal sealed record Ball(Position At, double Size, Colour Colour) : Shape(At, Size, Colour);

/// <summary>Stands upright. Its size is its diameter.</summary>
internal sealed record Pole(Position At, double Size, Colour Colour, double Height) : Shape(At, Size, Colour);

/// <summary>Lies level, and is seen from above.</summary>
internal abstract record FlatShape(Position At, double Size, Colour Colour) : Shape(At, Size, Colour)
{
    /// <summary>Three for each triangle, anticlockwise, from <see cref="Shape.At"/> and in units of <see cref="Shape.Size"/>.</summary>
    public abstract IEnumerable<Vector2> Corners();

    protected static Vector2[] Quad(Vector2 a, Vector2 b, Vector2 c, Vector2 d) => [a, b, c, a, c, d];

    /// <summary>A line with square ends, which close the corners between the lines of a letter.</summary>
    protected static Vector2[] Stroke(Vector2 from, Vector2 to, float width)
    {
        var along = (from == to ? Vector2.UnitX : Vector2.Normalize(to - from)) * width / 2;
        var left = new Vector2(-along.Y, along.X);
        return Quad(from - along - left, to + along - left, to + along + left, from - along + left);
    }

    /// <summary>As on a clock's face.</summary>
    protected static Vector2 Hand(double turns) => new((float)double.SinPi(2 * turns), (float)double.CosPi(2 * turns));
}

/// <summary>A disc, or with a hole a ring, or with a part below 1 an arc. Its size is its outer radius.</summary>
internal sealed record Ring(Position At, double Size, Colour Colour, float Hole = 0, double Part = 1) : FlatShape(At, Size, Colour)
{
    private const int Segments = 36;

    public override IEnumerable<Vector2> Corners() =>
        from segment in Enumerable.Range(0, Segments)
        let start = Hand(Part * segment / Segments)
        let end = Hand(Part * (segment + 1) / Segments)
        from corner in Quad(start * Hole, end * Hole, end, start)
        select corner;
}

/// <summary>Dots that fill a disc from its middle, like a sunflower's seeds. Its size is the disc's radius.</summary>
internal sealed record Dots(Position At, double Size, Colour Colour, int Count) : FlatShape(At, Size, Colour)
{
    public const int Most = 40;

    private const double GoldenTurn = 0.381966;
    private const float Radius = 0.11f;

    public override IEnumerable<Vector2> Corners() =>
        from dot in Enumerable.Range(0, Count)
        let middle = Hand(dot * GoldenTurn) * (1 - Radius) * MathF.Sqrt((dot + 0.5f) / Most)
        from side in Enumerable.Range(1, 6)
        from corner in (int[])[0, side + 1, side]
        select middle + (Hand(corner / 8.0) * Radius);
}

/// <summary>A straight band. Its size is its width.</summary>
internal sealed record Band(Position At, double Size, Colour Colour, Position To) : FlatShape(At, Size, Colour)
{
    public override IEnumerable<Vector2> Corners() => Stroke(default, new((float)((To.X - At.X) / Size), (float)((To.Y - At.Y) / Size)), 1);
}

/// <summary>One centred line of text, which reads towards +x. Its size is the height of a letter.</summary>
internal sealed record Label(Position At, double Size, Colour Colour, string Text) : FlatShape(At, Size, Colour)
{
    public override IEnumerable<Vector2> Corners() => StrokeFont.Strokes(Text).SelectMany(stroke => Stroke(stroke.From, stroke.To, 0.16f));
}

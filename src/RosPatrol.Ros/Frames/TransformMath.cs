using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros;

/// <summary>Rigid motions in double precision; those of System.Numerics are single, which is too coarse for map coordinates.</summary>
public static class TransformMath
{
    /// <summary>Expresses a point of the transform's child frame in its parent frame.</summary>
    public static Point Apply(this Transform transform, Point point)
    {
        var q = transform.Rotation;
        var rotated = Multiply(Multiply(q, new(point.X, point.Y, point.Z, 0)), Conjugate(q));
        return new(rotated.X + transform.Translation.X, rotated.Y + transform.Translation.Y, rotated.Z + transform.Translation.Z);
    }

    /// <summary>Expresses a pose of the transform's child frame in its parent frame.</summary>
    public static Pose Apply(this Transform transform, Pose pose) =>
        new(transform.Apply(pose.Position), Multiply(transform.Rotation, pose.Orientation));

    public static Transform Inverse(this Transform transform)
    {
        (var x, var y, var z) = transform.Translation;
        return new Transform(default, Conjugate(transform.Rotation)).Compose(new(new(-x, -y, -z), Quaternion.Identity));
    }

    /// <summary>The transform that applies <paramref name="inner"/> and then <paramref name="outer"/>.</summary>
    internal static Transform Compose(this Transform outer, Transform inner)
    {
        (var x, var y, var z) = outer.Apply(new Point(inner.Translation.X, inner.Translation.Y, inner.Translation.Z));
        return new(new(x, y, z), Multiply(outer.Rotation, inner.Rotation));
    }

    /// <summary>Removes rounding from the rotation. Null if a number is not finite or the rotation is far from unit length.</summary>
    internal static Transform? Normalized(this Transform transform)
    {
        (var x, var y, var z, var w) = transform.Rotation;
        var length = Math.Sqrt((x * x) + (y * y) + (z * z) + (w * w));
        return Math.Abs(length - 1) < 0.01 && double.IsFinite(transform.Translation.X + transform.Translation.Y + transform.Translation.Z)
            ? transform with { Rotation = new(x / length, y / length, z / length, w / length) }
            : null;
    }

    private static Quaternion Conjugate(Quaternion q) => new(-q.X, -q.Y, -q.Z, q.W);

    private static Quaternion Multiply(Quaternion a, Quaternion b) => new(
        (a.W * b.X) + (a.X * b.W) + (a.Y * b.Z) - (a.Z * b.Y),
        (a.W * b.Y) - (a.X * b.Z) + (a.Y * b.W) + (a.Z * b.X),
        (a.W * b.Z) + (a.X * b.Y) - (a.Y * b.X) + (a.Z * b.W),
        (a.W * b.W) - (a.X * b.X) - (a.Y * b.Y) - (a.Z * b.Z));
}

using System.Runtime.CompilerServices;

namespace RosPatrol.Planning.Travel;

/// <summary>Three coordinates in double precision, which System.Numerics lacks.</summary>
/// <remarks>A tour's search mostly measures distances, and the native compiler would not inline their parts by itself.</remarks>
internal readonly record struct Vector(double X, double Y, double Z)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector operator *(double factor, Vector a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Dot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);
}

namespace RosPatrol.Planning.Travel;

/// <summary>The WGS 84 ellipsoid. Points on it are kept as vectors from its centre, which know no pole and no date line.</summary>
internal static class Earth
{
    public const double EquatorRadius = 6_378_137;
    public const double PolarRadius = EquatorRadius * (1 - Flattening);

    private const double Flattening = 1 / 298.257223563;
    private const double EccentricitySquared = Flattening * (2 - Flattening);
    private const double MeanRadius = 6_371_008.8;
    private const double LongLegM = 1_000_000;

    /// <summary>The distance from the surface to the polar axis, along the vertical.</summary>
    public static double VerticalRadius(double sinLatitude) =>
        EquatorRadius / Math.Sqrt(1 - (EccentricitySquared * sinLatitude * sinLatitude));

    public static Vector ToVector(GeoPoint point)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(point.Latitude / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(point.Longitude / 180);
        var radius = VerticalRadius(sinLatitude);
        return radius * new Vector(cosLatitude * cosLongitude, cosLatitude * sinLongitude, (1 - EccentricitySquared) * sinLatitude);
    }

    public static GeoPoint ToGeo(Vector point) =>
        new(double.RadiansToDegrees(Math.Atan2(point.Z, (1 - EccentricitySquared) * double.Hypot(point.X, point.Y))),
            double.RadiansToDegrees(Math.Atan2(point.Y, point.X)));

    /// <summary>The same point, with the ellipsoid squeezed into a sphere of radius 1.</summary>
    public static Vector OnUnitSphere(Vector point) => new(point.X / EquatorRadius, point.Y / EquatorRadius, point.Z / PolarRadius);

    /// <summary>The way over the surface, never less than the straight line through it.</summary>
    public static double Distance(Vector from, Vector to)
    {
        var chord = (from - to).Length;
        if (chord > LongLegM)
        {
            return Lambert(OnUnitSphere(from), OnUnitSphere(to));
        }

        // The first terms of the arcsine, which turns a chord into its arc.
        var sineSquared = chord * chord / (4 * MeanRadius * MeanRadius);
        return chord * (1 + (sineSquared * ((1.0 / 6) + (sineSquared * 3 / 40))));
    }

    // Lambert's formula for long lines: the great circle, corrected to first order in the flattening.
    private static double Lambert(Vector from, Vector to)
    {
        var (sum, difference) = (from + to, from - to);
        var angle = 2 * Math.Atan2(difference.Length, sum.Length);
        var along = difference.Z * difference.Z / difference.Dot(difference);

        // Opposite points have no midpoint; the shortest way between them crosses a pole.
        var midway = sum.Length > 1e-9 ? sum.Z * sum.Z / sum.Dot(sum) : 1 - along;
        var shortening = ((angle - Math.Sin(angle)) * midway) + ((angle + Math.Sin(angle)) * along);
        return EquatorRadius * (angle - (Flattening / 2 * shortening));
    }
}

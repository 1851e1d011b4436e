namespace RosPatrol.Planning.Travel;

/// <summary>
/// East and north of an origin on Earth, in metres. Bearing and distance from the origin are kept at any range, so that no two
/// places share a position; within 10 km the frame is the tangent plane (ENU) to 4 mm.
/// </summary>
public sealed class LocalFrame : IProjection
{
    private readonly Vector _centre;
    private readonly Vector _east;
    private readonly Vector _north;
    private readonly Vector _up;
    private readonly double _radius;

    public LocalFrame(GeoPoint origin)
    {
        var (sinLatitude, cosLatitude) = double.SinCosPi(origin.Latitude / 180);
        var (sinLongitude, cosLongitude) = double.SinCosPi(origin.Longitude / 180);
        Origin = origin;
        _centre = Earth.ToVector(origin);
        _east = new(-sinLongitude, cosLongitude, 0);
        _north = new(-sinLatitude * cosLongitude, -sinLatitude * sinLongitude, cosLatitude);
        _up = new(cosLatitude * cosLongitude, cosLatitude * sinLongitude, sinLatitude);
        _radius = Earth.VerticalRadius(sinLatitude);
    }

    public GeoPoint Origin { get; }

    public Position ToLocal(GeoPoint point)
    {
        var target = Earth.ToVector(point);
        var (x, y) = ((target - _centre).Dot(_east), (target - _centre).Dot(_north));
        var (flat, distance) = (double.Hypot(x, y), Earth.Distance(_centre, target));
        return flat > 0 ? new(x * distance / flat, y * distance / flat) : new(0, distance);
    }

    public GeoPoint ToGeo(Position position)
    {
        var distance = double.Hypot(position.X, position.Y);
        if (distance == 0)
        {
            return Origin;
        }

        var heading = (position.X / distance * _east) + (position.Y / distance * _north);
        var angle = distance / _radius;
        var target = Surface(heading, angle);

        // The Earth is round to 1%, so each correction gains two digits.
        for (var step = 0; step < 6; step++)
        {
            angle += (distance - Earth.Distance(_centre, target)) / _radius;
            target = Surface(heading, angle);
        }

        return Earth.ToGeo(target);
    }

    // Where a ray from the polar axis below the origin, tilted from the vertical towards the heading, leaves the Earth.
    private Vector Surface(Vector heading, double angle)
    {
        var start = _centre - (_radius * _up);
        var ray = (Math.Cos(angle) * _up) + (Math.Sin(angle) * heading);
        var (p, d) = (Earth.OnUnitSphere(start), Earth.OnUnitSphere(ray));
        var length = (Math.Sqrt((p.Dot(d) * p.Dot(d)) - (d.Dot(d) * (p.Dot(p) - 1))) - p.Dot(d)) / d.Dot(d);
        return start + (length * ray);
    }
}

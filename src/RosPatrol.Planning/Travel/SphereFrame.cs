namespace RosPatrol.Planning.Travel;

/// <summary>
/// An autopilot's local frame, which keeps bearing and distance from its origin on a round Earth. Its metres are up to 0.6% off the true
/// ones, so a place must be converted as the autopilot would, or the vehicle stops beside it.
/// </summary>
public sealed record SphereFrame(GeoPoint Origin, double RadiusM) : IProjection
{
    public Position ToLocal(GeoPoint point)
    {
        var (sinOrigin, cosOrigin) = double.SinCosPi(Origin.Latitude / 180);
        var (sinPoint, cosPoint) = double.SinCosPi(point.Latitude / 180);
        var (sinApart, cosApart) = double.SinCosPi((point.Longitude - Origin.Longitude) / 180);
        var east = cosPoint * sinApart;
        var north = (cosOrigin * sinPoint) - (sinOrigin * cosPoint * cosApart);
        var up = (sinOrigin * sinPoint) + (cosOrigin * cosPoint * cosApart);
        var flat = double.Hypot(east, north);
        var distance = RadiusM * Math.Atan2(flat, up);
        return flat > 0 ? new(distance * east / flat, distance * north / flat) : new(0, distance);
    }

    public GeoPoint ToGeo(Position position)
    {
        var (sinOrigin, cosOrigin) = double.SinCosPi(Origin.Latitude / 180);
        var (flat, up) = Math.SinCos(double.Hypot(position.X, position.Y) / RadiusM);
        var (sinBearing, cosBearing) = Math.SinCos(Math.Atan2(position.X, position.Y));
        var (east, north) = (flat * sinBearing, flat * cosBearing);
        var outward = (up * cosOrigin) - (north * sinOrigin);
        var latitude = Math.Atan2((up * sinOrigin) + (north * cosOrigin), double.Hypot(east, outward));
        return new(double.RadiansToDegrees(latitude), Math.IEEERemainder(Origin.Longitude + double.RadiansToDegrees(Math.Atan2(east, outward)), 360));
    }
}

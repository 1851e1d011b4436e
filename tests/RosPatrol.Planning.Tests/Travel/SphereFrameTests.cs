using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tests.Travel;

public sealed class SphereFrameTests
{
    // Distance and bearing from GeographicLib, on a sphere of PX4's radius.
    [Theory]
    [InlineData(47.3977, 8.5456, 47.4, 8.56, 1083.8185, 255.8486)]
    [InlineData(0.001, 10, -0.008, 10.002, 222.3899, -1000.7543)]
    [InlineData(-33.9, 179.999, -33.91, -179.99, 1015.1056, -1112.0036)]
    public void A_place_lies_where_an_autopilot_puts_it(double fromLat, double fromLon, double lat, double lon, double east, double north)
    {
        var frame = new SphereFrame(new(fromLat, fromLon), 6_371_000);

        var place = frame.ToGeo(new(east, north));

        Assert.InRange(frame.ToLocal(new(lat, lon)).DistanceTo(new(east, north)), 0, 1e-3);
        Assert.Equal(lat, place.Latitude, 1e-8);
        Assert.Equal(lon, place.Longitude, 1e-8);
    }
}

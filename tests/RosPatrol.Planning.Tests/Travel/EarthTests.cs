using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tests.Travel;

/// <summary>The expected figures are geodesics from Charles Karney's GeographicLib 2.0.</summary>
public sealed class EarthTests
{
    [Theory]
    [InlineData(47.3975, 8.545, 47.3977, 8.5456, 50.4576, 0.001)]
    [InlineData(-16.8, 179.9995, -16.801, -179.999, 194.4587, 0.001)]
    [InlineData(89.999, 0, 89.999, 180, 223.388, 0.001)]
    [InlineData(-33.9, 151.2, -37.8, 145, 707_473.6571, 10)]
    [InlineData(51.5, -0.1, 40.7, -74, 5_587_819.5174, 50)]
    [InlineData(0, 0, 0, 90, 10_018_754.1714, 1)]
    [InlineData(90, 0, -90, 0, 20_003_931.4586, 50)]
    [InlineData(0, 0, 0, 180, 20_003_931.4586, 50)]
    [InlineData(40, 10, -39, -168, 19_812_466.2488, 5_000)]
    public void Distances_hold_at_the_poles_over_the_date_line_and_across_the_world(
        double fromLat, double fromLon, double toLat, double toLon, double metres, double tolerance)
    {
        var sites = Sites.OnEarth([new(fromLat, fromLon), new(toLat, toLon)], [0, 0]);
        Assert.Equal(metres, sites.GroundDistance(0, 1), tolerance);
        Assert.Equal(sites.GroundDistance(0, 1), sites.GroundDistance(1, 0));
    }

    [Theory]
    [InlineData(47.3975, 8.545, 47.3977, 8.5456, 45.2939, 22.2359)]
    [InlineData(-16.8, 179.9995, -16.801, -179.999, 159.8964, -110.6677)]
    [InlineData(89.999, 0, 89.999, 180, 0, 223.388)]
    [InlineData(90, 0, 89.9, 77, 10_883.1269, -2_512.5678)]
    public void A_local_frame_points_east_and_north(
        double originLat, double originLon, double lat, double lon, double east, double north) =>
        Assert.InRange(new LocalFrame(new(originLat, originLon)).ToLocal(new(lat, lon)).DistanceTo(new(east, north)), 0, 0.001);

    [Fact]
    public void A_position_survives_the_trip_to_lat_lon_and_back_at_any_range()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 1_000; trial++)
        {
            var frame = new LocalFrame(new((180 * random.NextDouble()) - 90, (360 * random.NextDouble()) - 180));
            var range = Math.Pow(10, 7 * random.NextDouble());
            var position = new Position(range * (random.NextDouble() - 0.5), range * (random.NextDouble() - 0.5));
            Assert.InRange(frame.ToLocal(frame.ToGeo(position)).DistanceTo(position), 0, 0.001);
        }
    }
}

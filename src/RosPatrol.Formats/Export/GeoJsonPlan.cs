using RosPatrol.Formats.Text;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Export;

/// <summary>A plan for a GIS: a point for each station, and a line for the round.</summary>
internal static class GeoJsonPlan
{
    public static void Write(TextWriter output, PlacedPlan placed)
    {
        var plan = placed.Plan;
        List<Feature> features =
            [.. StationProperties.Of(placed).Select(point => new Feature(new Geometry("Point", LonLat(placed.PointOf(point.Station))), point.Values))];
        if (plan.Visits.Count > 1)
        {
            var round = plan.Visits.Append(plan.Visits[0]).Select(visit => LonLat(placed.PointOf(visit.Station))).ToArray();
            features.Add(new Feature(new Geometry("LineString", round), new { plan.PeriodS, plan.TravelS, plan.MaxExpectedDelayS }));
        }

        JsonOutput.Write(output, new { Type = "FeatureCollection", Features = features });
    }

    private static double[] LonLat(GeoPoint point) => [point.Longitude, point.Latitude];

    private sealed record Feature(Geometry Geometry, object Properties, string Type = "Feature");

    private sealed record Geometry(string Type, object Coordinates);
}

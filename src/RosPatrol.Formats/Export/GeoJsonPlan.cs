using RosPatrol.Formats.Text;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Export;

/// <summary>A plan for a GIS: a point for each station, and a line for the round.</summary>
internal static class GeoJsonPlan
{
    public static void Write(TextWriter output, PlacedPlan placed)
    {
        var plan = placed.Plan;
        var planned = plan.Stations.ToDictionary(station => station.Station);
        List<Feature> features =
        [
            .. plan.HoldsByStation().Select((holds, index) => new Feature(
                new Geometry("Point", LonLat(placed.PointOf(holds.Key))),
                new
                {
                    holds.Key.Name,
                    Order = index + 1,
                    Z = placed.HeightOf(holds.Key),
                    RatePerHour = planned[holds.Key].Demand.Rate * 3600,
                    HoldS = holds.Average(),
                    Visits = holds.Count(),
                    planned[holds.Key].ExpectedDelayS,
                    planned[holds.Key].Share,
                })),
        ];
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

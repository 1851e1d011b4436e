using System.Text.Json.Serialization;
using RosPatrol.Formats.Text;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Export;

/// <summary>A plan for a GIS: a point for each station, and a line for the round.</summary>
internal static partial class GeoJsonPlan
{
    private static readonly Shapes Json = new(JsonOutput.Options());

    public static void Write(TextWriter output, PlacedPlan placed)
    {
        var plan = placed.Plan;
        List<Feature> features =
            [.. StationProperties.Of(placed).Select(point => new Feature(new Geometry("Point", LonLat(placed.PointOf(point.Station))), point.Values))];
        if (plan.Visits.Count > 1)
        {
            var round = plan.Visits.Append(plan.Visits[0]).Select(visit => LonLat(placed.PointOf(visit.Station))).ToArray();
            features.Add(new Feature(new Geometry("LineString", round), new Round(plan.PeriodS, plan.TravelS, plan.MaxExpectedDelayS)));
        }

        JsonOutput.Write(output, new("FeatureCollection", features), Json.Collection);
    }

    private static double[] LonLat(GeoPoint point) => [point.Longitude, point.Latitude];

    private sealed record Collection(string Type, List<Feature> Features);

    private sealed record Feature(Geometry Geometry, object Properties, string Type = "Feature");

    private sealed record Geometry(string Type, object Coordinates);

    private sealed record Round(double PeriodS, double TravelS, double MaxExpectedDelayS);

    [JsonSerializable(typeof(Collection))]
    [JsonSerializable(typeof(Round))]
    [JsonSerializable(typeof(double[][]))]
    [JsonSerializable(typeof(OrderedDictionary<string, object?>))]
    [JsonSerializable(typeof(int))]
    [JsonSerializable(typeof(bool))]
    private sealed partial class Shapes : JsonSerializerContext;
}

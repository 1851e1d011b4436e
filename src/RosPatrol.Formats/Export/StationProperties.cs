using RosPatrol.Executive.Plans;

namespace RosPatrol.Formats.Export;

/// <summary>What a map's point says of a station. Programs rely on these names, and <c>import</c> reads those of a mission back.</summary>
internal sealed record StationProperties(PatrolStation Station, OrderedDictionary<string, object?> Values)
{
    public static IEnumerable<StationProperties> Of(PlacedPlan placed)
    {
        var planned = placed.Plan.Stations.ToDictionary(station => station.Station);
        return placed.Plan.HoldsByStation().Select((holds, index) => new StationProperties(holds.Key, new()
        {
            ["name"] = holds.Key.Name,
            ["order"] = index + 1,
            ["z"] = placed.HeightOf(holds.Key),
            ["rate_per_hour"] = planned[holds.Key].Demand.Rate * 3600,
            ["hold_s"] = holds.Average(),
            ["visits"] = holds.Count(),
            ["expected_delay_s"] = planned[holds.Key].ExpectedDelayS,
            ["share"] = planned[holds.Key].Share,
            ["weight"] = holds.Key.Station.Weight,
            ["yaw_rad"] = placed.YawOf(holds.Key),
            ["cruise_speed_mps"] = placed.Mission.Travel.Speed,
        }));
    }
}

using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Routing;

/// <summary>Refuses, by name, a station that the robot cannot reach on the map.</summary>
internal static class MapCheck
{
    public static Roadmap RoadmapOf(MapTravel map) => Roadmap.Of(map.Grid, map.RobotRadius, map.Keepout?.Grid) ?? throw new MissionException(
        $"The obstacles on the map have more than the limit of {Roadmap.MostCorners:N0} corners. Remove its speckle, or crop it.",
        "travel.map");

    /// <summary>The positions of these listed stations, once all are known to be free and joined by paths.</summary>
    public static Position[] Reachable(Mission mission, int[] listed, Roadmap roadmap, MapTravel map, Func<int, bool> isEstablished)
    {
        if (listed.Length > MapTimes.MostStops)
        {
            throw new MissionException(
                $"A map takes at most {MapTimes.MostStops:N0} stations, not {listed.Length:N0}. List fewer, or give a speed alone.",
                "travel.map");
        }

        var positions = StationSites.Positions(mission, listed);
        foreach (var (stop, position) in positions.Index())
        {
            var fault = roadmap.FootingAt(position) switch
            {
                Footing.OffTheMap => "is off the map. Check its position, and the map's origin and resolution.",
                Footing.Unknown => "is in an unknown part of the map. Move it to mapped floor.",
                Footing.InObstacle => "is in a wall or another obstacle on the map. Move it to free floor.",
                Footing.NearObstacle => $"is within the robot's radius ({map.RobotRadius:0.###} m) of a wall or obstacle. Move it further out.",
                Footing.InKeepout => "is in a keepout zone. Move it out, or change the mask in travel.keepout.",
                _ => null,
            };
            if (fault is not null)
            {
                throw Refusal(stop, fault);
            }
        }

        // The fault lies with a newcomer rather than a station already patrolled, and with the few rather than the many.
        var regions = Enumerable.Range(0, listed.Length).GroupBy(stop => roadmap.RegionOf(positions[stop]))
            .OrderByDescending(region => (region.Count(isEstablished), region.Count()))
            .Select(region => region.First());
        var suspects = map.Keepout is null ? "the map" : "the map, the keepout mask";
        return regions.Take(2).ToArray() is [var main, var stray]
            ? throw Refusal(stray, $"is cut off from '{Name(main)}': the map has no way between them "
                + $"for a robot of radius {map.RobotRadius:0.###} m. Move it, or check {suspects} and the radius.")
            : positions;

        string Name(int stop) => mission.Stations[listed[stop]].Name;

        MissionException Refusal(int stop, string fault) => new(
            $"Station '{Name(stop)}' at ({positions[stop].X:0.###}, {positions[stop].Y:0.###}) {fault}",
            mission.Stations[listed[stop]].Place is GeoPlace ? "lat" : "x",
            listed[stop]);
    }
}

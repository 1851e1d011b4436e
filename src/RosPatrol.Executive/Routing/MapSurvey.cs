using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Routing;

/// <summary>The paths that have been found between some places on one map. Immutable.</summary>
internal sealed record MapSurvey(MapTravel Map, MapTimes Times)
{
    /// <summary>Finds the paths between the enabled stations, apart from those that are known. If one is out of reach, it finds none.</summary>
    /// <exception cref="MissionException">The map is past the limits.</exception>
    public static MapSurvey Of(Mission mission, MapTravel map, MapSurvey? known)
    {
        var isSameFloor = known is { Map: var old } && old.RobotRadius == map.RobotRadius
            && AreAlike(old.Grid, map.Grid) && AreAlike(old.Keepout?.Grid, map.Keepout?.Grid);
        var roadmap = isSameFloor ? known!.Times.Roadmap : MapCheck.RoadmapOf(map);
        Position[] positions;
        try
        {
            int[] enabled = [.. Enumerable.Range(0, mission.Stations.Length).Where(index => mission.Stations[index].Enabled)];
            positions = MapCheck.Reachable(mission, enabled, roadmap, map, _ => false);
        }
        catch (MissionException)
        {
            // Which station is to blame depends on those that are being patrolled, so the refusal is the router's.
            positions = [];
        }

        return new(map, new MapTimes(roadmap, positions, map.Speed!.Value, known?.Times));
    }

    public bool IsOf(MapTravel map) => Map.Grid == map.Grid && Map.RobotRadius == map.RobotRadius && Map.Keepout == map.Keepout;

    private static bool AreAlike(OccupancyGrid? one, OccupancyGrid? other) => one == other
        || (one is not null && other is not null && one with { Cells = default } == other with { Cells = default }
            && one.Cells.Span.SequenceEqual(other.Cells.Span));
}

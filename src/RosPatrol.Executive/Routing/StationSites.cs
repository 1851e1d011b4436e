using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Routing;

/// <summary>Brings the places of listed stations into one geometry.</summary>
internal static class StationSites
{
    public static double Height(Mission mission, Station station) => station.Z ?? mission.Altitude ?? 0;

    /// <summary>On the Earth when all are in lat/lon, which needs no origin; otherwise in the mission's frame.</summary>
    public static Sites Of(Mission mission, int[] listed) =>
        Array.TrueForAll(listed, index => mission.Stations[index].Place is GeoPlace)
            ? Sites.OnEarth(
                listed.Select(index => ((GeoPlace)mission.Stations[index].Place!).Point),
                listed.Select(index => Height(mission, mission.Stations[index])))
            : Sites.OnPlane(Positions(mission, listed));

    public static Position[] Positions(Mission mission, int[] listed)
    {
        var frame = mission.Origin is { } origin ? new LocalFrame(origin) : null;
        return Array.ConvertAll(listed, index =>
        {
            var station = mission.Stations[index];
            var position = station.Place switch
            {
                LocalPlace local => new Position(local.X, local.Y),
                GeoPlace geo => frame?.ToLocal(geo.Point) ?? throw new MissionException(
                    $"Station '{station.Name}' is in lat/lon, but the mission also uses x and y. Add an origin to relate the two.",
                    "lat",
                    index),
                _ => throw new MissionException($"Station '{station.Name}' has no position. Give it x and y, or lat and lon.", "x", index),
            };
            return position with { Z = Height(mission, station) };
        });
    }
}

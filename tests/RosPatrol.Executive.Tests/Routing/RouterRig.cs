using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Routing;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Executive.Tests.Routing;

/// <summary>Missions whose stations are named by one letter, which is also their id, so that an order reads as a word.</summary>
internal static class RouterRig
{
    /// <summary>The corners of a 100 m square, listed across its diagonals.</summary>
    public static Mission Square => MissionOf(At('a', 0, 0), At('c', 100, 100), At('d', 0, 100), At('b', 100, 0));

    public static Station At(char name, double x, double y) => new($"{name}") { Place = new LocalPlace(x, y) };

    public static Mission MissionOf(params Station[] stations) => new()
    {
        Stations = [.. stations],
        Travel = new StraightTravel { Speed = 1 },
        Order = StationOrder.Shortest,
        Policy = new CyclicSettings(),
    };

    public static Mission With(this Mission mission, Station station) => mission with
    {
        Stations = mission.IndexOf(station.Name) is >= 0 and var index
            ? mission.Stations.SetItem(index, station)
            : mission.Stations.Add(station),
    };

    public static Router Routed(this Mission mission, Router? router = null, Action<IReadOnlyList<int>>? vet = null)
    {
        router ??= new();
        router.Update(
            mission, [.. mission.Stations.Index().Where(s => s.Item.Enabled).Select(s => new RoutedStation(s.Item.Name[0], s.Index))], vet);
        return router;
    }

    public static string Word(this Router router) => string.Concat(router.Route.Stations.Select(id => (char)id));

    public static FoundTour Search(this Router router) => router.TakeSearch()!.Run(new TourOptions());
}

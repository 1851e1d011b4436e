namespace RosPatrol.Planning.Policies;

/// <summary>Which stations of a route can be seen from which. Stations are known here by their place on the route.</summary>
internal sealed class SensorViews
{
    private readonly ILookup<int, int> _seenFrom;

    private SensorViews(Route route, int[][] sees)
    {
        (Route, Sees) = (route, sees);
        _seenFrom = sees.SelectMany((seen, stop) => seen.Select(place => (place, stop))).ToLookup(each => each.place, each => each.stop);
    }

    public Route Route { get; }

    /// <summary>What each place sees, itself first.</summary>
    public int[][] Sees { get; }

    /// <returns>Null when no station is in view of another.</returns>
    public static SensorViews? Of(Route route)
    {
        if (route.InView is not { } inView)
        {
            return null;
        }

        var placeOf = route.Stations.Index().ToDictionary(each => each.Item, each => each.Index);
        int[] SeenFrom(int station, int place) =>
            [place, .. inView(station).Where(seen => seen != station && placeOf.ContainsKey(seen)).Select(seen => placeOf[seen])];
        int[][] sees = [.. route.Stations.Select(SeenFrom)];
        return sees.Any(seen => seen.Length > 1) ? new SensorViews(route, sees) : null;
    }

    /// <summary>
    /// Picks a stop for each station. The quietest station left needs a long hold anyway,
    /// so it is watched from wherever that hold saves the most other waiting.
    /// </summary>
    public int[] Cover(Demand[] demands)
    {
        var stopOf = Enumerable.Repeat(-1, Sees.Length).ToArray();
        foreach (var quietest in Enumerable.Range(0, Sees.Length).OrderBy(place => demands[place].Rate).Where(place => stopOf[place] < 0))
        {
            var stop = _seenFrom[quietest].MaxBy(each => Sees[each].Sum(place => stopOf[place] < 0 ? 1 / demands[place].Rate : 0));
            foreach (var place in Sees[stop].Where(place => stopOf[place] < 0))
            {
                stopOf[place] = stop;
            }
        }

        return stopOf;
    }
}

namespace RosPatrol.Planning.Policies;

/// <summary>Which stations of a route can be seen from which. Stations are known here by their place on the route.</summary>
internal sealed class SensorViews
{
    private SensorViews(Route route, int[][] sees) => (Route, Sees, Watches) = (route, sees, sees.Sum(seen => (long)seen.Length));

    public Route Route { get; }

    /// <summary>What each place sees, itself first. Those are also the places that it is seen from.</summary>
    public int[][] Sees { get; }

    /// <summary>How many stations a round with every stop watches, each as often as it is in view.</summary>
    public long Watches { get; }

    /// <returns>Null when no station is in view of another.</returns>
    public static SensorViews? Of(Route route)
    {
        if (route.InView is not { } inView)
        {
            return null;
        }

        var placeOf = route.Stations.Index().ToDictionary(each => each.Item, each => each.Index);
        List<int> places = [];
        int[] SeenFrom(int station, int place)
        {
            places.Clear();
            places.Add(place);
            foreach (var seen in inView(station))
            {
                if (seen != station && placeOf.TryGetValue(seen, out var other))
                {
                    places.Add(other);
                }
            }

            return [.. places];
        }

        int[][] sees = [.. route.Stations.Select(SeenFrom)];
        return sees.Any(seen => seen.Length > 1) ? new SensorViews(route, sees) : null;
    }

    /// <summary>
    /// Picks a stop for each station. The quietest station left needs a long hold anyway,
    /// so it is watched from wherever that hold saves the most other waiting.
    /// </summary>
    public int[] Cover(Demand[] demands)
    {
        var stopOf = new int[Sees.Length];

        // Zero once the station has a stop.
        var waitsS = Array.ConvertAll(demands, demand => 1 / demand.Rate);
        foreach (var quietest in Enumerable.Range(0, Sees.Length).OrderBy(place => demands[place].Rate).Where(place => waitsS[place] > 0))
        {
            // At the very edge of the radius, rounding may let only one of two places see the other.
            var stop = Sees[quietest].Where(each => Sees[each].Contains(quietest)).Order().MaxBy(SavedS);
            foreach (var place in Sees[stop].Where(place => waitsS[place] > 0))
            {
                (stopOf[place], waitsS[place]) = (stop, 0);
            }
        }

        return stopOf;

        double SavedS(int stop)
        {
            var savedS = 0.0;
            foreach (var place in Sees[stop])
            {
                savedS += waitsS[place];
            }

            return savedS;
        }
    }
}

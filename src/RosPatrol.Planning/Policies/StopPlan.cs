namespace RosPatrol.Planning.Policies;

/// <summary>
/// A round that stops at some of the stations and watches the rest from them. Each station is in the charge of one stop,
/// which the policy treats as a station with the rate of its quietest charge. Stations are known here by their place on the route.
/// </summary>
internal sealed class StopPlan
{
    private readonly Route _route;
    private readonly ILookup<int, int> _charges;
    private readonly Dictionary<int, (int Stop, int[] InView)> _stations;
    private readonly Dictionary<int, double> _rates = [];
    private readonly Policy _policy;

    private StopPlan(Route route, int[][] sees, int[] stopOf, PolicySettings settings)
    {
        _route = route;
        var ids = route.Stations;
        _charges = Enumerable.Range(0, ids.Count).ToLookup(place => stopOf[place]);
        _stations = Enumerable.Range(0, ids.Count).ToDictionary(
            place => ids[place],
            place => (ids[stopOf[place]], _charges.Contains(place) ? sees[place][1..].Select(seen => ids[seen]).ToArray() : []));
        int[] stops = [.. ids.Where((_, place) => _charges.Contains(place))];
        var travelS = stops.Length == ids.Count
            ? route.TravelS
            : stops.Select((stop, index) => stops.Length > 1 ? route.LegS(stop, stops[(index + 1) % stops.Length]) : 0).Sum();
        _policy = settings.CreateKind();
        _policy.Follow(new Route(stops, travelS, route.LegS));
    }

    public int VisitCount => _policy.VisitCount;

    /// <summary>The round with few stops and the round with all; none when no station is in view of another.</summary>
    public static StopPlan[] Candidates(Route route, Demand[] demands, PolicySettings settings)
    {
        var placeOf = route.Stations.Index().ToDictionary(each => each.Item, each => each.Index);
        int[] Sees(int station, int place) =>
            [place, .. (route.InView?.Invoke(station) ?? []).Where(seen => seen != station && placeOf.ContainsKey(seen)).Select(seen => placeOf[seen])];
        int[][] sees = [.. route.Stations.Select(Sees)];
        return sees.All(seen => seen.Length == 1)
            ? []
            : [new(route, sees, Cover(sees, demands), settings), new(route, sees, [.. Enumerable.Range(0, sees.Length)], settings)];
    }

    /// <summary>Takes the demands in the route's order. A stop keeps the hold limits of all its charges, or its own where they clash.</summary>
    public void Update(Demand[] demands)
    {
        foreach (var stop in _charges)
        {
            var joint = demands[stop.Key];
            foreach (var place in stop)
            {
                var (rate, leastS, greatestS) = demands[place];
                joint = new Demand(Math.Min(joint.Rate, rate), Math.Max(joint.LeastHoldS, leastS), Math.Min(joint.GreatestHoldS, greatestS));
                _rates[_route.Stations[place]] = rate;
            }

            _policy.Set(_route.Stations[stop.Key], joint.LeastHoldS <= joint.GreatestHoldS ? joint : demands[stop.Key] with { Rate = joint.Rate });
        }
    }

    public Visit VisitAt(int index)
    {
        var visit = _policy.VisitAt(index);
        return visit with { AlsoWatched = _stations[visit.Station].InView };
    }

    public Forecast Forecast() => Forecaster.Of(
        Enumerable.Range(0, VisitCount).Select(VisitAt),
        _policy.TravelS,
        _route.Stations,
        station => _rates[station],
        station => _policy.IsPinned(_stations[station].Stop));

    /// <summary>
    /// Picks a stop for each station. The quietest station left needs a long hold anyway,
    /// so it is watched from wherever that hold saves the most other waiting.
    /// </summary>
    private static int[] Cover(int[][] sees, Demand[] demands)
    {
        var seenFrom = sees.SelectMany((seen, stop) => seen.Select(place => (place, stop))).ToLookup(each => each.place, each => each.stop);
        var stopOf = Enumerable.Repeat(-1, sees.Length).ToArray();
        foreach (var quietest in Enumerable.Range(0, sees.Length).OrderBy(place => demands[place].Rate).Where(place => stopOf[place] < 0))
        {
            var stop = seenFrom[quietest].MaxBy(each => sees[each].Sum(place => stopOf[place] < 0 ? 1 / demands[place].Rate : 0));
            foreach (var place in sees[stop].Where(place => stopOf[place] < 0))
            {
                stopOf[place] = stop;
            }
        }

        return stopOf;
    }
}

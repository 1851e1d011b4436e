namespace RosPatrol.Planning.Policies;

/// <summary>
/// A round that stops at some of the stations and watches the rest from them. Each station is in the charge of one stop,
/// which the policy treats as a station like the charge that is quietest for its weight. Stations are known here by their place on the route.
/// </summary>
internal sealed class StopPlan
{
    private readonly Route _route;
    private readonly int[][] _sees;
    private readonly ILookup<int, int> _charges;
    private readonly Dictionary<int, (int Stop, int[] InView)> _stations;
    private readonly Dictionary<int, double> _rates = [];
    private readonly Policy _policy;
    private readonly Forecaster _forecaster = new();

    public StopPlan(SensorViews views, int[] stopOf, PolicySettings settings)
    {
        var route = _route = views.Route;
        (StopOf, _sees) = (stopOf, views.Sees);
        var ids = route.Stations;
        _charges = Enumerable.Range(0, ids.Count).ToLookup(place => stopOf[place]);
        _stations = Enumerable.Range(0, ids.Count).ToDictionary(
            place => ids[place],
            place => (ids[stopOf[place]], _charges.Contains(place) ? views.Sees[place][1..].Select(seen => ids[seen]).ToArray() : []));
        int[] stops = [.. ids.Where((_, place) => _charges.Contains(place))];
        var travelS = stops.Length == ids.Count
            ? route.TravelS
            : stops.Select((stop, index) => stops.Length > 1 ? route.LegS(stop, stops[(index + 1) % stops.Length]) : 0).Sum();
        _policy = settings.CreateKind();
        _policy.Follow(new Route(stops, travelS, route.LegS));
    }

    public int VisitCount => _policy.VisitCount;

    /// <summary>The stop that has charge of each station.</summary>
    public int[] StopOf { get; }

    /// <summary>Takes the demands in the route's order. A stop keeps the hold limits of its charges, or its own if they clash.</summary>
    public void Update(Demand[] demands)
    {
        foreach (var stop in _charges)
        {
            var own = demands[stop.Key];
            var (neediest, leastS, greatestS) = (own, own.LeastHoldS, own.GreatestHoldS);
            foreach (var place in stop)
            {
                var charge = demands[place];
                neediest = charge.Rate / charge.Weight < neediest.Rate / neediest.Weight ? charge : neediest;
                (leastS, greatestS) = (Math.Max(leastS, charge.LeastHoldS), Math.Min(greatestS, charge.GreatestHoldS));
                _rates[_route.Stations[place]] = charge.Rate;
            }

            // A stop waits for every station in view, so one that is dead must end its patience, whoever has charge of it.
            var patience = _sees[stop.Key].Min(place => demands[place].Patience);
            (leastS, greatestS) = leastS <= greatestS ? (leastS, greatestS) : (own.LeastHoldS, own.GreatestHoldS);
            _policy.Set(_route.Stations[stop.Key], neediest with { LeastHoldS = leastS, GreatestHoldS = greatestS, Patience = patience });
        }
    }

    public Visit VisitAt(int index)
    {
        var visit = _policy.VisitAt(index);
        return visit with { AlsoWatched = _stations[visit.Station].InView };
    }

    public Forecast Forecast() => _forecaster.Of(
        Enumerable.Range(0, VisitCount).Select(VisitAt),
        _policy.TravelS,
        _route,
        station => _rates[station],
        station => _policy.IsPinned(_stations[station].Stop));
}

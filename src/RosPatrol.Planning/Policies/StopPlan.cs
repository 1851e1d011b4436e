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
    private readonly Forecaster _forecaster = new();

    public StopPlan(SensorViews views, int[] stopOf, PolicySettings settings)
    {
        var route = _route = views.Route;
        StopOf = stopOf;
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
            var joint = demands[stop.Key];
            foreach (var place in stop)
            {
                var (rate, leastS, greatestS) = demands[place];
                joint = new Demand(Math.Min(joint.Rate, rate), Math.Max(joint.LeastHoldS, leastS), Math.Min(joint.GreatestHoldS, greatestS))
                {
                    Patience = Math.Min(joint.Patience, demands[place].Patience),
                };
                _rates[_route.Stations[place]] = rate;
            }

            _policy.Set(
                _route.Stations[stop.Key],
                joint.LeastHoldS <= joint.GreatestHoldS ? joint : demands[stop.Key] with { Rate = joint.Rate, Patience = joint.Patience });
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

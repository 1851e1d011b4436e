using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Routing;

/// <summary>The order of the stations now patrolled and the travel times between them. Deterministic, and for one thread.</summary>
/// <param name="known">A layout whose paths across a map need not be searched for again.</param>
internal sealed class Router(Layout? known = null)
{
    // A new order disturbs every station's rhythm once, so it has to save at least this part of the round.
    private const double AdoptionMargin = 0.002;

    // Learned times reach the policy once the round differs by this part.
    private const double LearningMargin = 0.01;

    private readonly LegLearner _learner = new();
    private Layout? _layout;
    private int[] _order = [];
    private int[] _nextStop = [];
    private RoundTime _round;
    private double? _lowerBoundS;
    private bool _searchIsDue;
    private bool _hasSearched;

    /// <summary>The stations by id. A new object after every change.</summary>
    public Route Route { get; private set; } = new([], 0, (_, _) => 0);

    /// <summary>
    /// A time that no tour beats. Null until a search has covered these very stations, and while learned times replace the stated ones.
    /// </summary>
    public double? TravelLowerBoundS =>
        _lowerBoundS is { } boundS && Math.Abs(Route.TravelS - _round.StatedS) <= 1e-6 * _round.StatedS
            ? Math.Min(boundS, Route.TravelS)
            : null;

    /// <summary>The paths across the mission's map, where it has one. Any thread may use them.</summary>
    public Roadmap? Roadmap => (_layout?.Times as MapTimes)?.Roadmap;

    public Layout Layout => _layout ?? throw new InvalidOperationException("The router has no mission yet.");

    /// <summary>
    /// Takes the first mission, and every edit. A chosen order is kept, with new and moved stations put where they cost least.
    /// </summary>
    /// <param name="active">The stations to patrol, in listed order.</param>
    /// <param name="vet">Sees the new round, as listed indexes, before it takes effect. If it throws, nothing changes.</param>
    /// <param name="vetLayout">Sees the new travel times, in the same way.</param>
    /// <param name="survey">Paths across the mission's map that were found beforehand.</param>
    /// <exception cref="MissionException">A station cannot be reached; nothing has changed.</exception>
    public void Update(
        Mission mission,
        IReadOnlyList<RoutedStation> active,
        Action<IReadOnlyList<int>>? vet = null,
        Action<Layout>? vetLayout = null,
        MapSurvey? survey = null)
    {
        var (previous, next) = (_layout, new Layout(mission, active, _layout ?? known, survey));
        vetLayout?.Invoke(next);
        var inView = next.InView();
        var stops = next.Times == previous?.Times ? _order
            : next.ChoosesOrder ? Insertion.Complete(next.Times, KeptOrder(next))
            : [.. Enumerable.Range(0, next.Count)];
        vet?.Invoke(Array.ConvertAll(stops, next.ListedIndexOf));

        if (next.Times != previous?.Times)
        {
            _learner.Follow(next, previous ?? next);
            _searchIsDue = next.ChoosesOrder && next.Count > 1;
            _lowerBoundS = next.ChoosesOrder && next.Count <= 1 ? 0 : null;
        }

        (_layout, _order) = (next, stops);
        Publish(inView);
    }

    /// <summary>Learns from a leg that was driven. Legs of stations that are not active are ignored.</summary>
    /// <returns>Whether <see cref="Route"/> has changed.</returns>
    public bool ObserveLeg(int from, int to, double seconds)
    {
        var (fromStop, toStop) = (Layout.StopOf(from), Layout.StopOf(to));
        if (!Layout.Learns || fromStop < 0 || toStop < 0 || from == to || !double.IsFinite(seconds) || seconds < 0)
        {
            return false;
        }

        var statedS = Layout.StatedS(fromStop, toStop);
        var beforeS = _learner.OwnEstimateS(from, to);
        _learner.Observe(from, to, statedS, seconds);
        if (_nextStop[fromStop] == toStop)
        {
            _round = _round.Add(statedS, beforeS, times: -1).Add(statedS, _learner.OwnEstimateS(from, to));
        }

        var travelS = _round.TotalS(_learner.Factor);
        if (Math.Abs(travelS - Route.TravelS) <= (LearningMargin * Route.TravelS) + 1e-6)
        {
            return false;
        }

        Route = Route with { TravelS = travelS };
        return true;
    }

    /// <summary>A search, once after each change that may allow a shorter tour; otherwise null.</summary>
    public TourSearch? TakeSearch()
    {
        var search = _searchIsDue ? new TourSearch(Layout, _order) : null;
        _searchIsDue = false;
        return search;
    }

    /// <summary>Takes the bound of a tour that still fits the stations, and its order too if that is clearly shorter.</summary>
    /// <param name="vet">As for <see cref="Update"/>.</param>
    /// <returns>Whether the order has changed. It keeps its first station and, as far as it can, its direction.</returns>
    public bool Adopt(FoundTour tour, Action<IReadOnlyList<int>>? vet = null)
    {
        if (tour.Layout.Times != Layout.Times)
        {
            return false;
        }

        var found = Aligned(tour.Tour.Order);
        var margin = _hasSearched ? AdoptionMargin : 1e-12;
        var isShorter = Measure(found).TotalS(_learner.Factor) < _round.TotalS(_learner.Factor) * (1 - margin);
        if (isShorter)
        {
            vet?.Invoke(Array.ConvertAll(found, Layout.ListedIndexOf));
            _order = found;
            Publish(Route.InView);
        }

        _hasSearched = true;
        _lowerBoundS = Math.Max(_lowerBoundS ?? 0, tour.Tour.LowerBoundS);
        return isShorter;
    }

    /// <summary>The best estimate of the time between two active stations, with the cost of one stop.</summary>
    private double LegS(Layout stations, int from, int to) =>
        from == to ? 0 : _learner.OwnEstimateS(from, to) ?? stations.StatedS(stations.StopOf(from), stations.StopOf(to)) * _learner.Factor;

    private int[] KeptOrder(Layout next) =>
        _layout is { } previous ? [.. Route.Stations.Where(id => next.Keeps(id, previous)).Select(next.StopOf)] : [];

    private int[] Aligned(int[] found)
    {
        var agreement = found.Select((stop, index) => (Stop: stop, Next: found[(index + 1) % found.Length]))
            .Sum(leg => (_nextStop[leg.Stop] == leg.Next ? 1 : 0) - (_nextStop[leg.Next] == leg.Stop ? 1 : 0));
        int[] directed = agreement < 0 && Layout.Times.IsSymmetric ? [.. found.Reverse()] : found;
        var first = Array.IndexOf(directed, _order[0]);
        return [.. directed.AsSpan(first), .. directed.AsSpan(0, first)];
    }

    private RoundTime Measure(int[] stops)
    {
        var time = default(RoundTime);
        for (var index = 0; index < stops.Length && stops.Length > 1; index++)
        {
            var (from, to) = (stops[index], stops[(index + 1) % stops.Length]);
            time = time.Add(Layout.StatedS(from, to), _learner.OwnEstimateS(Layout.IdOf(from), Layout.IdOf(to)));
        }

        return time;
    }

    private void Publish(Func<int, IReadOnlyList<int>>? inView)
    {
        var stations = Layout;
        _nextStop = new int[_order.Length];
        for (var index = 0; index < _order.Length; index++)
        {
            _nextStop[_order[index]] = _order[(index + 1) % _order.Length];
        }

        _round = Measure(_order);
        Route = new(
            Array.ConvertAll(_order, stations.IdOf), _round.TotalS(_learner.Factor), (from, to) => LegS(stations, from, to), inView);
    }

    /// <summary>The time of a round, in parts that let one leg's estimate change without a new sum.</summary>
    private readonly record struct RoundTime(double StatedS, double LearnedS, double StatedOfLearnedS)
    {
        public double TotalS(double factor) => LearnedS + (Math.Max(StatedS - StatedOfLearnedS, 0) * factor);

        public RoundTime Add(double statedS, double? learnedS, int times = 1) => learnedS is { } ownS
            ? new(StatedS + (times * statedS), LearnedS + (times * ownS), StatedOfLearnedS + (times * statedS))
            : this with { StatedS = StatedS + (times * statedS) };
    }
}

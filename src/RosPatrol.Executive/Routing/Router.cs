using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Executive.Routing;

/// <summary>The order of the stations now patrolled and the travel times between them. Deterministic, and for one thread.</summary>
public sealed class Router
{
    // A new order disturbs every station's rhythm once, so it has to save at least this part of the round.
    private const double AdoptionMargin = 0.002;

    // Learned times reach the policy once the round differs by this part.
    private const double LearningMargin = 0.01;

    private readonly LegLearner learner = new();
    private Layout? layout;
    private int[] order = [];
    private int[] nextStop = [];
    private RoundTime round;
    private double? lowerBoundS;
    private bool searchIsDue;
    private bool hasSearched;

    /// <summary>The stations by id. A new object after every change.</summary>
    public Route Route { get; private set; } = new([], 0, (_, _) => 0);

    /// <summary>A time that no tour beats. Null until a search has covered these very stations, and while learned times replace the stated ones.</summary>
    public double? TravelLowerBoundS =>
        lowerBoundS is { } boundS && Math.Abs(Route.TravelS - round.StatedS) <= 1e-6 * round.StatedS ? Math.Min(boundS, Route.TravelS) : null;

    private Layout Layout => layout ?? throw new InvalidOperationException("The router has no mission yet.");

    /// <summary>Takes the first mission, and every edit. A chosen order is kept, with new and moved stations put where they cost least.</summary>
    /// <param name="active">The stations to patrol, in listed order.</param>
    /// <exception cref="MissionException">A station cannot be reached; nothing has changed.</exception>
    public void Update(Mission mission, IReadOnlyList<RoutedStation> active)
    {
        var (previous, next) = (layout, new Layout(mission, active, layout));
        var inView = next.InView();
        if (next.Times != previous?.Times)
        {
            order = next.ChoosesOrder ? Insertion.Complete(next.Times, KeptOrder(next)) : [.. Enumerable.Range(0, next.Count)];
            learner.Follow(next, previous ?? next);
            searchIsDue = next.ChoosesOrder && next.Count > 1;
            lowerBoundS = next.ChoosesOrder && next.Count <= 1 ? 0 : null;
        }

        layout = next;
        Publish(inView);
    }

    /// <summary>The best estimate of the time between two active stations, with the cost of one stop.</summary>
    public double LegS(int from, int to) => LegS(Layout, from, to);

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
        var beforeS = learner.OwnEstimateS(from, to);
        learner.Observe(from, to, statedS, seconds);
        if (nextStop[fromStop] == toStop)
        {
            round = round.Add(statedS, beforeS, times: -1).Add(statedS, learner.OwnEstimateS(from, to));
        }

        var travelS = round.TotalS(learner.Factor);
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
        var search = searchIsDue ? new TourSearch(Layout, order) : null;
        searchIsDue = false;
        return search;
    }

    /// <summary>Takes the bound of a tour that still fits the stations, and its order too if that is clearly shorter.</summary>
    /// <returns>Whether the order has changed. It keeps its first station and, as far as it can, its direction.</returns>
    public bool Adopt(FoundTour tour)
    {
        if (tour.Layout.Times != Layout.Times)
        {
            return false;
        }

        var margin = hasSearched ? AdoptionMargin : 1e-12;
        hasSearched = true;
        lowerBoundS = Math.Max(lowerBoundS ?? 0, tour.LowerBoundS);
        var found = Aligned(tour.Tour.Order);
        if (Measure(found).TotalS(learner.Factor) >= round.TotalS(learner.Factor) * (1 - margin))
        {
            return false;
        }

        order = found;
        Publish(Route.InView);
        return true;
    }

    private double LegS(Layout stations, int from, int to) =>
        from == to ? 0 : learner.OwnEstimateS(from, to) ?? stations.StatedS(stations.StopOf(from), stations.StopOf(to)) * learner.Factor;

    private int[] KeptOrder(Layout next) =>
        layout is { } previous ? [.. Route.Stations.Where(id => next.Keeps(id, previous)).Select(next.StopOf)] : [];

    private int[] Aligned(int[] found)
    {
        var agreement = found.Select((stop, index) => (Stop: stop, Next: found[(index + 1) % found.Length]))
            .Sum(leg => (nextStop[leg.Stop] == leg.Next ? 1 : 0) - (nextStop[leg.Next] == leg.Stop ? 1 : 0));
        int[] directed = agreement < 0 && Layout.Times.IsSymmetric ? [.. found.Reverse()] : found;
        var first = Array.IndexOf(directed, order[0]);
        return [.. directed.AsSpan(first), .. directed.AsSpan(0, first)];
    }

    private RoundTime Measure(int[] stops)
    {
        var time = default(RoundTime);
        for (var index = 0; index < stops.Length && stops.Length > 1; index++)
        {
            var (from, to) = (stops[index], stops[(index + 1) % stops.Length]);
            time = time.Add(Layout.StatedS(from, to), learner.OwnEstimateS(Layout.IdOf(from), Layout.IdOf(to)));
        }

        return time;
    }

    private void Publish(Func<int, IReadOnlyList<int>>? inView)
    {
        var stations = Layout;
        nextStop = new int[order.Length];
        for (var index = 0; index < order.Length; index++)
        {
            nextStop[order[index]] = order[(index + 1) % order.Length];
        }

        round = Measure(order);
        Route = new(Array.ConvertAll(order, stations.IdOf), round.TotalS(learner.Factor), (from, to) => LegS(stations, from, to), inView);
    }

    /// <summary>The time of a round, in parts that let one leg's estimate change without a new sum.</summary>
    private readonly record struct RoundTime(double StatedS, double LearnedS, double StatedOfLearnedS)
    {
        public double TotalS(double factor) => LearnedS + (Math.Max(StatedS - StatedOfLearnedS, 0) * factor);

        public RoundTime Add(double statedS, double? learnedS, int times = 1) =>
            new(StatedS + (times * statedS), LearnedS + (times * learnedS ?? 0), StatedOfLearnedS + (learnedS is null ? 0 : times * statedS));
    }
}

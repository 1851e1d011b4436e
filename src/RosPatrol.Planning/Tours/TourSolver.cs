using RosPatrol.Planning.Tours.Bounds;
using RosPatrol.Planning.Tours.Search;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

/// <summary>Finds a short tour and proves how near the shortest it is.</summary>
public sealed class TourSolver
{
    // A bound this close to a tour differs from it by rounding alone.
    private const double Rounding = 1e-9;

    private const int NeighboursPerStop = 6;
    private const int AscentSteps = 600;
    private const double BoundShareOfTime = 0.3;

    private readonly TravelTimes _times;
    private readonly double _fixedS;
    private readonly double _epsilon;
    private readonly Budget _budget;
    private readonly Random _random;
    private readonly IProgress<TourProgress>? _progress;
    private int[] _order;
    private double _tourS;
    private double _boundS;
    private double _reportedAt = double.NegativeInfinity;

    private TourSolver(
        TravelTimes times, int[] start, double fixedS, double epsilon, Random random, Budget budget, IProgress<TourProgress>? progress)
    {
        (_times, _order, _tourS, _fixedS) = (times, start, times.Round(start), fixedS);
        (_epsilon, _random, _budget, _progress) = (Math.Max(epsilon, Rounding), random, budget, progress);
    }

    private bool IsProved => _boundS >= EnoughS(_tourS);

    private bool IsOver => IsProved || _budget.IsOutOfTime;

    /// <summary>Improves on a tour until the options say stop. Cancelling gives the best so far.</summary>
    /// <param name="fixedS">Time that every tour takes besides its legs.</param>
    public static Tour Solve(
        TravelTimes times,
        int[] start,
        double fixedS,
        TourOptions options,
        IProgress<TourProgress>? progress,
        CancellationToken cancellation)
    {
        var budget = new Budget(options, times.Count, cancellation);
        var distinct = new DistinctStops(times);
        var solver = new TourSolver(distinct.Times, distinct.ToPoints(start), fixedS, options.Epsilon, new(options.Seed), budget, progress);
        solver.Run();

        var order = distinct.ToStops(solver._order);
        var travelS = times.Round(order) + fixedS;
        var boundS = solver._boundS >= solver._tourS * (1 - (2 * Rounding)) ? travelS : solver._boundS + fixedS;
        progress?.Report(new(travelS, boundS, Done: 1));
        return new(order, travelS, boundS);
    }

    private void Run()
    {
        if (_times.Count <= ExactTour.MostStops)
        {
            Offer(ExactTour.Through(_times));
            _boundS = _tourS;
            return;
        }

        var graph = new ArcGraph(_times);
        graph.Add(Neighbours.Arcs(_times, NeighboursPerStop).TakeWhile((_, index) => index % 4096 != 0 || !IsOver));
        if (IsOver)
        {
            return;
        }

        // A first descent tells the ascent how far there is to climb; the ascent then tells the search which legs to try.
        graph.AddTour(_order);
        var bound = new HeldKarpBound(graph, _random);
        _boundS = bound.BoundS;
        Offer(Descend(bound, _order).Best);
        if (!IsOver && TightClusters.Find(_times, bound.CheapestTree) is { } clusters)
        {
            Offer(Descend(bound, clusters.Regroup(_order, Sketch(_times.Subset(clusters.Leaders)))).Best);
        }

        Raise(graph, bound);
        if (IsOver)
        {
            return;
        }

        var search = Descend(bound, _order);
        if (_times.Count > BranchAndBound.MostStops)
        {
            Improve(search, long.MaxValue);
            return;
        }

        // Finding and proving take turns, each twice as long as the last, since either may be the hard part.
        for (long effort = 4 * _times.Count; !IsOver; effort *= 2)
        {
            Improve(search, effort);
            Raise(graph, bound);

            // A branch costs in proportion to the stops, so where no clock sets the end, more stops get fewer.
            Branch(bound, _budget.IsTimeAlone ? effort / 2 : 15 * effort / _times.Count);
            if (_budget.Used >= 1)
            {
                break;
            }
        }
    }

    /// <summary>A good tour of a few of the stops, for a small part of the budget.</summary>
    private int[] Sketch(TravelTimes few)
    {
        var budget = _budget.Part(share: 0.2, kicks: 5L * few.Count);
        var solver = new TourSolver(few, Insertion.Complete(few, []), fixedS: 0, epsilon: 0.002, _random, budget, progress: null);
        solver.Run();
        return solver._order;
    }

    private ChainedSearch Descend(HeldKarpBound bound, int[] order)
    {
        var search = new ChainedSearch(_times, new Candidates(_times, bound.Penalties, bound.RankedArcs()), order, _random);
        search.Descend(_budget);
        return search;
    }

    private void Improve(ChainedSearch search, long kicks)
    {
        for (var kick = 0L; kick < kicks && _boundS < EnoughS(search.BestS) && _budget.Used is < 1 and var used; kick++)
        {
            search.Kick();
            _budget.Kicks++;
            Report(Math.Min(search.BestS, _tourS), used);
        }

        Offer(search.Best);
    }

    private void Raise(ArcGraph graph, HeldKarpBound bound)
    {
        if (IsOver)
        {
            return;
        }

        var steps = _budget.IsTimeAlone ? AscentSteps : Math.Clamp(2_000_000 / _times.Count, 40, AscentSteps / 2);
        var from = _budget.TimeUsed;
        graph.AddTour(_order);
        bound.Raise(_tourS, step =>
        {
            _boundS = Math.Max(_boundS, bound.BoundS);
            Report(_tourS, _budget.Used);
            return IsProved ? 1 : Math.Max((double)step / steps, (_budget.TimeUsed - from) / (BoundShareOfTime * (1 - from)));
        });
        _boundS = Math.Max(_boundS, bound.BoundS);
        Offer(bound.ShortestTour ?? _order);
    }

    private void Branch(HeldKarpBound bound, long branches)
    {
        if (!IsOver)
        {
            var proof = new BranchAndBound(_times, bound, _order, EnoughS);
            _boundS = Math.Max(_boundS, proof.Run(() => branches-- > 0 && !_budget.IsOutOfTime));
            Offer(proof.Tour);
        }
    }

    /// <summary>The bound that proves a tour of this time good enough.</summary>
    private double EnoughS(double tourS) => ((tourS + _fixedS) / (1 + _epsilon)) - _fixedS;

    private void Offer(int[] order)
    {
        if (_times.Round(order) is var travelS && travelS < _tourS)
        {
            (_order, _tourS) = (order, travelS);
        }
    }

    private void Report(double tourS, double done)
    {
        if (done >= _reportedAt + 0.005)
        {
            _reportedAt = done;
            _progress?.Report(new(tourS + _fixedS, Math.Min(_boundS, tourS) + _fixedS, done));
        }
    }
}

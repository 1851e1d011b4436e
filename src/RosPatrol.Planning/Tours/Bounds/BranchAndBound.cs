using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>Closes the gap that the Held–Karp bound leaves on a small mission, by trying a leg both in the tour and out of it.</summary>
internal sealed class BranchAndBound
{
    public const int MostStops = 150;

    private const int StepsPerBranch = 20;

    private readonly ArcGraph _graph;
    private readonly OneTree _tree;
    private readonly Ascent _ascent;
    private readonly Penalties _rootPenalties;
    private readonly Func<double, double> _enoughS;
    private readonly Decisions _decisions;
    private readonly bool _isInWholeSeconds;
    private double _tourS;

    /// <param name="enoughS">For a tour's time, the bound that would end the search.</param>
    public BranchAndBound(TravelTimes times, HeldKarpBound root, int[] tour, Func<double, double> enoughS)
    {
        (Tour, _tourS, _enoughS, _rootPenalties) = (tour, times.Round(tour), enoughS, root.Penalties);
        _graph = new(times);
        _graph.AddTour(tour);
        _graph.Add(CompleteGraph.OneTreeArcs(times, root.Penalties));
        _tree = new(_graph);
        _tree.Span(root.Penalties);
        _graph.Add([.. ArcsOfShorterTours()]);
        _isInWholeSeconds = Array.TrueForAll(_graph.Costs.ToArray(), double.IsInteger);
        _ascent = new(_tree, root.Smoother);
        _decisions = new(_graph, weightS: 4 * (_tourS + root.Penalties.ByPort.Max(Math.Abs)));
    }

    /// <summary>The best tour known.</summary>
    public int[] Tour { get; private set; }

    /// <param name="mayGoOn">Asked before each branch.</param>
    /// <returns>A true bound, which is enough for <see cref="Tour"/> unless the search was stopped.</returns>
    public double Run(Func<bool> mayGoOn) => Math.Min(Explore(_rootPenalties, 0, mayGoOn), _tourS);

    // A leg can be in a shorter tour only if the cheapest tree that is made to hold it is still shorter.
    private IEnumerable<Arc> ArcsOfShorterTours()
    {
        var times = _graph.Times;
        double Weight(Arc arc) => times.Between(arc.From, arc.To) + _rootPenalties.Of(arc.From, arc.To);

        // The dearest leg on the tree's path between two stops, which a leg between them would replace.
        var replaced = new double[times.Count, times.Count];
        var groups = Enumerable.Range(0, times.Count).Select(stop => new List<int> { stop }).ToArray();
        foreach (var arc in _tree.Arcs.Skip(2).Select(arc => _graph[arc]).OrderBy(Weight))
        {
            var (these, those) = (groups[arc.From], groups[arc.To]);
            these.ForEach(a => those.ForEach(b => replaced[a, b] = replaced[b, a] = Weight(arc)));
            these.AddRange(those);
            those.ForEach(stop => groups[stop] = these);
        }

        for (var stop = 1; stop < times.Count; stop++)
        {
            replaced[OneTree.Hub, stop] = Weight(_graph[_tree.Arcs[times.IsSymmetric ? 1 : 0]]);
            replaced[stop, OneTree.Hub] = Weight(_graph[_tree.Arcs[1]]);
        }

        return from a in Enumerable.Range(0, times.Count)
               from b in Enumerable.Range(0, times.Count)
               where a != b && _tree.ValueS + Weight(new(a, b)) - replaced[a, b] < _tourS
               select new Arc(a, b);
    }

    // A bound on the tours that obey the decisions made so far.
    private double Explore(Penalties inherited, double boundS, Func<bool> mayGoOn)
    {
        if (boundS >= _enoughS(_tourS) || !mayGoOn())
        {
            return boundS;
        }

        var penalties = Ascend(inherited, ref boundS);
        if (boundS >= _enoughS(_tourS))
        {
            return boundS;
        }

        _tree.Span(penalties);
        if (Contested(penalties) is not { } arc)
        {
            return boundS;
        }

        var mark = _decisions.Mark;
        _decisions.Ban(arc);
        var withoutS = Explore(penalties, boundS, mayGoOn);
        _decisions.UndoTo(mark);
        _decisions.Force(arc);
        var withS = Explore(penalties, boundS, mayGoOn);
        _decisions.UndoTo(mark);
        return Math.Min(withoutS, withS);
    }

    private Penalties Ascend(Penalties inherited, ref double boundS)
    {
        var (penalties, best, bestS) = (inherited.Copy(), inherited, double.NegativeInfinity);
        _ascent.Restart();
        for (var step = 0; step < StepsPerBranch && boundS < _enoughS(_tourS); step++)
        {
            _tree.Span(penalties);
            var valueS = _tree.ValueS + _decisions.RebateS;
            if (valueS > bestS)
            {
                (best, bestS, boundS) = (penalties.Copy(), valueS, Math.Max(boundS, RoundedUp(valueS)));
            }

            if (_tree.IsTour && valueS < _tourS)
            {
                Tour = _tree.ToOrder();
                _tourS = _graph.Times.Round(Tour);
            }

            _ascent.Step(penalties, 2 * (1 - ((double)step / StepsPerBranch)) * (_tourS - valueS));
        }

        return best;
    }

    private double RoundedUp(double boundS) => _isInWholeSeconds ? Math.Ceiling(boundS - (1e-9 * _tourS)) : boundS;

    // The longest undecided leg of the tree at a port that too many use.
    private int? Contested(Penalties penalties)
    {
        bool IsCrowded(Arc arc) => _tree.Excess[arc.From] > 0 || _tree.Excess[penalties.Entry(arc.To)] > 0;
        var open = Array.FindAll(_tree.Arcs, _decisions.IsOpen);
        return open.Length > 0 ? open.MaxBy(arc => (IsCrowded(_graph[arc]), _graph.Costs[arc])) : null;
    }
}

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>
/// A time that no tour can beat. The ascent runs on a sparse graph, whose values prove nothing; every so often the cheapest tree among
/// all legs is added to the graph, and only the values found then count.
/// </summary>
internal sealed class HeldKarpBound
{
    // Steps aim to close the whole gap to the tour at first, and this part of it in the end.
    private const double LastStepSize = 0.005;

    private readonly ArcGraph _graph;
    private readonly Random _random;
    private readonly OneTree _tree;
    private double[] _usage = [];

    /// <param name="graph">Must hold a tour. It grows by the legs that turn out to matter.</param>
    public HeldKarpBound(ArcGraph graph, Random random)
    {
        (_graph, _random, _tree, Penalties) = (graph, random, new(graph), new(graph.Times.Count, graph.Times.IsSymmetric));
        Prove(Penalties);
        CheapestTree = [.. _tree.Arcs.Where((_, index) => index != 1).Select(arc => graph[arc])];
    }

    public double BoundS { get; private set; }

    /// <summary>The penalties that gave the bound.</summary>
    public Penalties Penalties { get; private set; }

    /// <summary>The short legs that join all stops when nothing is penalised.</summary>
    public Arc[] CheapestTree { get; }

    public Smoother Smoother => field ??= new(_graph, _random);

    /// <summary>A tree that came out as a tour, which is then the shortest.</summary>
    public int[]? ShortestTour { get; private set; }

    /// <summary>
    /// The graph's legs, those first that the later trees used most. They foretell a short tour far better than nearness does.
    /// </summary>
    public IEnumerable<Arc> RankedArcs() => Enumerable.Range(0, _graph.Count)
        .OrderBy(arc => (-_usage[arc], _graph.Costs[arc] + Penalties.Of(_graph[arc].From, _graph[arc].To)))
        .Select(arc => _graph[arc]);

    /// <param name="tourS">The time of the best tour known.</param>
    /// <param name="done">How far through the ascent it is after so many steps. Steps shrink on the way to 1, where it ends.</param>
    public void Raise(double tourS, Func<int, double> done)
    {
        var (penalties, ascent) = (Penalties.Copy(), new Ascent(_tree, Smoother));
        var (provedAt, interval) = (0, 8);
        _usage = new double[_graph.Count];
        _tree.Span(penalties);
        for (var step = 1; ShortestTour is null && done(step) is < 1 and var part; step++)
        {
            ascent.Step(penalties, Math.Pow(LastStepSize, part) * (tourS - _tree.ValueS));
            _tree.Span(penalties);
            if (step - provedAt >= interval || _tree.IsTour || _tree.ValueS >= tourS)
            {
                // Proofs are dear, so they get rarer while the sparse graph tells the truth.
                var claimedS = _tree.ValueS;
                Prove(penalties);
                var misled = claimedS - _tree.ValueS > 0.02 * (tourS - _tree.ValueS);
                (provedAt, interval) = (step, Math.Clamp(misled ? interval / 2 : interval * 2, 4, 128));
            }

            foreach (var arc in _tree.Arcs)
            {
                _usage[arc] += part * part;
            }
        }

        Prove(penalties);
    }

    private void Prove(Penalties penalties)
    {
        _graph.Add(CompleteGraph.OneTreeArcs(_graph.Times, penalties));
        Array.Resize(ref _usage, _graph.Count);
        _tree.Span(penalties);
        ShortestTour ??= _tree.IsTour ? _tree.ToOrder() : null;
        if (_tree.ValueS > BoundS)
        {
            (BoundS, Penalties) = (_tree.ValueS, penalties.Copy());
        }
    }
}

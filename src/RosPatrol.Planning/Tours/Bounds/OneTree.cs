using System.Runtime.CompilerServices;

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>
/// The cheapest tree over all stops but the hub, whatever the direction of its legs, with the hub's cheapest way in and way out.
/// Every tour has this shape, so no tour within the graph takes less than <see cref="ValueS"/>, whatever the penalties.
/// </summary>
internal sealed class OneTree(ArcGraph graph)
{
    public const int Hub = 0;

    private readonly double[] _leastCosts = new double[graph.Times.Count];
    private readonly PriorityQueue<int, double> _queue = new();
    private double[] _weights = [];

    /// <summary>As many legs as there are stops. The first two are the hub's.</summary>
    public int[] Arcs { get; } = new int[graph.Times.Count];

    /// <summary>How many more legs use each port than would in a tour.</summary>
    public int[] Excess { get; } = new int[graph.Times.IsSymmetric ? graph.Times.Count : 2 * graph.Times.Count];

    public double ValueS { get; private set; }

    public bool IsTour => !Excess.AsSpan().ContainsAnyExcept(0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Span(Penalties penalties)
    {
        _weights = _weights.Length == graph.Count ? _weights : new double[graph.Count];
        var costs = graph.Costs;
        for (var arc = 0; arc < _weights.Length; arc++)
        {
            _weights[arc] = costs[arc] + penalties.Of(graph[arc].From, graph[arc].To);
        }

        GrowTree();
        Arcs[0] = CheapestAtHub(leaving: true, except: -1);
        Arcs[1] = CheapestAtHub(leaving: false, except: Arcs[0]);

        var valueS = 0.0;
        Array.Fill(Excess, -penalties.LegsPerPort);
        foreach (var arc in Arcs)
        {
            valueS += costs[arc];
            Excess[graph[arc].From]++;
            Excess[penalties.Entry(graph[arc].To)]++;
        }

        for (var port = 0; port < Excess.Length; port++)
        {
            valueS += Excess[port] * penalties.ByPort[port];
        }

        ValueS = valueS;
    }

    /// <summary>The order of the stops, when the tree is a tour.</summary>
    public int[] ToOrder()
    {
        var arcsAt = Arcs.SelectMany(arc => new[] { (Stop: graph[arc].From, Arc: arc), (Stop: graph[arc].To, Arc: arc) })
            .ToLookup(end => end.Stop, end => end.Arc);
        var order = new int[Arcs.Length];
        for (int index = 1, arc = Arcs[0]; index < order.Length; index++)
        {
            order[index] = graph[arc].From == order[index - 1] ? graph[arc].To : graph[arc].From;
            arc = arcsAt[order[index]].Sum() - arc;
        }

        return order;
    }

    // Prim's algorithm from stop 1. Each later stop keeps the leg that reached it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GrowTree()
    {
        const double InTree = double.NegativeInfinity;
        var (leastCosts, weights) = (_leastCosts, _weights);
        Array.Fill(leastCosts, double.PositiveInfinity);
        leastCosts[Hub] = InTree;
        _queue.Clear();
        _queue.Enqueue(1, 0);
        for (var missing = leastCosts.Length - 1; missing > 0 && _queue.TryDequeue(out var stop, out _);)
        {
            if (leastCosts[stop] == InTree)
            {
                continue;
            }

            leastCosts[stop] = InTree;
            missing--;
            foreach (var (arc, other) in graph.Touching(stop))
            {
                if (weights[arc] < leastCosts[other])
                {
                    (leastCosts[other], Arcs[other]) = (weights[arc], arc);
                    _queue.Enqueue(other, weights[arc]);
                }
            }
        }
    }

    private int CheapestAtHub(bool leaving, int except)
    {
        var (best, isSymmetric) = (-1, graph.Times.IsSymmetric);
        foreach (var (arc, _) in graph.Touching(Hub))
        {
            if ((best < 0 || _weights[arc] < _weights[best]) && arc != except && (isSymmetric || (graph[arc].From == Hub) == leaving))
            {
                best = arc;
            }
        }

        return best;
    }
}

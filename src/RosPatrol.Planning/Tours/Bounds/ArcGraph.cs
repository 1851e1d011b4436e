using System.Runtime.InteropServices;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>Some of the legs between stops, numbered as they were added. With symmetric times a leg and its reverse are one.</summary>
internal sealed class ArcGraph(TravelTimes times)
{
    private readonly List<Arc> _arcs = [];
    private readonly List<double> _costs = [];
    private readonly List<(int Arc, int Other)>[] _touching = [.. Enumerable.Range(0, times.Count).Select(_ => new List<(int, int)>())];

    public TravelTimes Times => times;

    public int Count => _arcs.Count;

    /// <summary>At first the travel times.</summary>
    public Span<double> Costs => CollectionsMarshal.AsSpan(_costs);

    public Arc this[int arc] => _arcs[arc];

    /// <summary>The legs into and out of a stop.</summary>
    public ReadOnlySpan<(int Arc, int Other)> Touching(int stop) => CollectionsMarshal.AsSpan(_touching[stop]);

    /// <summary>Adds those that it lacks.</summary>
    public void Add(IEnumerable<Arc> arcs)
    {
        foreach (var arc in arcs.Where(arc => !Contains(arc)))
        {
            _touching[arc.From].Add((Count, arc.To));
            _touching[arc.To].Add((Count, arc.From));
            _arcs.Add(arc);
            _costs.Add(times.Between(arc.From, arc.To));
        }
    }

    public void AddTour(int[] order) => Add(order.Select((stop, index) => new Arc(stop, order[(index + 1) % order.Length])));

    private bool Contains(Arc arc)
    {
        var (near, far) = _touching[arc.From].Count <= _touching[arc.To].Count ? (arc.From, arc.To) : (arc.To, arc.From);
        foreach (var (known, other) in Touching(near))
        {
            if (other == far && (times.IsSymmetric || _arcs[known] == arc))
            {
                return true;
            }
        }

        return false;
    }
}

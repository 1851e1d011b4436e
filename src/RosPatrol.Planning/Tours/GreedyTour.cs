using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

/// <summary>A first tour through very many stops, in n log n: takes the shortest legs that make neither a fork nor a loop.</summary>
internal static class GreedyTour
{
    private const int None = -1;

    public static int[] Through(StraightTimes stops)
    {
        var distinct = new DistinctStops(stops);
        var times = distinct.Times;
        var links = Enumerable.Repeat((First: None, Second: None), times.Count).ToArray();
        var chains = new DisjointSets(times.Count);
        int[] ends = [.. Enumerable.Range(0, times.Count)];
        for (var missing = times.Count - 1; missing > 0; ends = Array.FindAll(ends, end => links[end].Second == None))
        {
            var legs = Neighbours.Arcs(times.Subset(ends), count: 4).Select(arc => new Arc(ends[arc.From], ends[arc.To])).ToArray();
            Array.Sort(Array.ConvertAll(legs, leg => times.Between(leg.From, leg.To)), legs);
            foreach (var (from, to) in legs)
            {
                if (links[from].Second == None && links[to].Second == None && chains.Join(from, to))
                {
                    (links[from], links[to]) = ((to, links[from].First), (from, links[to].First));
                    missing--;
                }
            }
        }

        var order = new int[times.Count];
        for (int index = 0, previous = None, stop = ends[0]; index < order.Length; index++)
        {
            order[index] = stop;
            (previous, stop) = (stop, links[stop].First == previous ? links[stop].Second : links[stop].First);
        }

        return distinct.ToStops(order);
    }
}

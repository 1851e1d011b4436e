using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>Finds the cheapest 1-tree among all legs, not just the candidates. Only that makes a bound true.</summary>
internal static class CompleteGraph
{
    /// <summary>The legs of a cheapest 1-tree under these penalties.</summary>
    public static IEnumerable<Arc> OneTreeArcs(TravelTimes times, Penalties penalties)
    {
        double Weight(Arc arc) => times.Between(arc.From, arc.To) + penalties.Of(arc.From, arc.To);
        var others = Enumerable.Range(1, times.Count - 1);
        return
        [
            .. others.Select(stop => new Arc(OneTree.Hub, stop)).OrderBy(Weight).Take(2),
            others.Select(stop => new Arc(stop, OneTree.Hub)).MinBy(Weight),
            .. times is StraightTimes straight ? new BoxedTree(straight, penalties.ByPort).Span() : Prim(times, penalties),
        ];
    }

    private static List<Arc> Prim(TravelTimes times, Penalties penalties)
    {
        var tree = new List<Arc>();
        var outside = Enumerable.Range(2, times.Count - 2)
            .Select(stop => (Stop: stop, Arc: default(Arc), Weight: double.PositiveInfinity)).ToArray();
        var isSymmetric = times.IsSymmetric;
        for (int count = outside.Length, joined = 1; count > 0; count--)
        {
            var nearest = 0;
            for (var index = 0; index < count; index++)
            {
                ref var way = ref outside[index];
                Offer(ref way, joined, way.Stop);
                if (!isSymmetric)
                {
                    Offer(ref way, way.Stop, joined);
                }

                nearest = way.Weight < outside[nearest].Weight ? index : nearest;
            }

            tree.Add(outside[nearest].Arc);
            (joined, outside[nearest]) = (outside[nearest].Stop, outside[count - 1]);
        }

        return tree;

        void Offer(ref (int Stop, Arc Arc, double Weight) way, int from, int to)
        {
            var weight = times.Between(from, to) + penalties.Of(from, to);
            if (weight < way.Weight)
            {
                way = (way.Stop, new(from, to), weight);
            }
        }
    }
}

using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

/// <summary>A leg from one stop to another.</summary>
internal readonly record struct Arc(int From, int To);

/// <summary>Finds the few shortest legs of each stop.</summary>
internal static class Neighbours
{
    /// <summary>Up to <paramref name="count"/> legs out of each stop, and as many into it if the times are one-way.</summary>
    public static IEnumerable<Arc> Arcs(TravelTimes times, int count)
    {
        var nearest = new Nearest(count);
        for (var stop = 0; stop < times.Count; stop++)
        {
            Find(times, stop, nearest, inward: false);
            for (var index = 0; index < nearest.Count; index++)
            {
                yield return new(stop, nearest[index]);
            }

            if (!times.IsSymmetric)
            {
                Find(times, stop, nearest, inward: true);
                for (var index = 0; index < nearest.Count; index++)
                {
                    yield return new(nearest[index], stop);
                }
            }
        }
    }

    private static void Find(TravelTimes times, int stop, Nearest nearest, bool inward)
    {
        nearest.Clear();
        if (times is StraightTimes straight)
        {
            Descend(straight, KdTree.Root, stop, nearest);
            return;
        }

        // Starting beside the stop spreads ties, which would otherwise all go to the first stops.
        for (var offset = 1; offset < times.Count; offset++)
        {
            var other = (stop + offset) % times.Count;
            nearest.Offer(other, inward ? times.Between(other, stop) : times.Between(stop, other));
        }
    }

    private static void Descend(StraightTimes times, int node, int stop, Nearest nearest)
    {
        if (times.Sites.Tree.IsLeaf(node))
        {
            foreach (var other in times.Sites.Tree.SitesIn(node))
            {
                nearest.Offer(other, other == stop ? double.PositiveInfinity : times.Between(stop, other));
            }

            return;
        }

        var low = (Node: KdTree.Low(node), LeastS: times.AtLeast(stop, KdTree.Low(node)));
        var high = (Node: KdTree.High(node), LeastS: times.AtLeast(stop, KdTree.High(node)));
        foreach (var (child, leastS) in low.LeastS <= high.LeastS ? (ReadOnlySpan<(int, double)>)[low, high] : [high, low])
        {
            if (leastS < nearest.ToBeatS)
            {
                Descend(times, child, stop, nearest);
            }
        }
    }

    private sealed class Nearest(int capacity)
    {
        private readonly (int Stop, double Seconds)[] _sorted = new (int, double)[capacity];

        public int Count { get; private set; }

        public double ToBeatS => Count < _sorted.Length ? double.PositiveInfinity : _sorted[^1].Seconds;

        public int this[int index] => _sorted[index].Stop;

        public void Clear() => Count = 0;

        public void Offer(int stop, double seconds)
        {
            if (seconds < ToBeatS)
            {
                Count = Math.Min(Count + 1, _sorted.Length);
                var index = Count - 1;
                for (; index > 0 && _sorted[index - 1].Seconds > seconds; index--)
                {
                    _sorted[index] = _sorted[index - 1];
                }

                _sorted[index] = (stop, seconds);
            }
        }
    }
}

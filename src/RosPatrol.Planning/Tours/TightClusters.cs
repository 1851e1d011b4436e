using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

/// <summary>
/// Stops that lie in clusters far smaller than the gaps between them. Local moves rarely reorder whole clusters, since every
/// neighbour of a stop is in its own, so the clusters get a tour of their own first.
/// </summary>
internal sealed class TightClusters
{
    private const double LeastJump = 2;
    private const int LeastMeanSize = 3;
    private const int FewestClusters = 4;

    private readonly DisjointSets _clusters;

    private TightClusters(DisjointSets clusters, int stops) =>
        (_clusters, Leaders) = (clusters, [.. Enumerable.Range(0, stops).Where(stop => clusters.Find(stop) == stop)]);

    /// <summary>One stop of each cluster, in ascending order.</summary>
    public int[] Leaders { get; }

    /// <summary>Cuts a cheapest tree where its sorted legs jump most in length; null if they never jump.</summary>
    public static TightClusters? Find(TravelTimes times, IEnumerable<Arc> tree)
    {
        var legs = tree.Select(arc => (Arc: arc, Seconds: times.Between(arc.From, arc.To))).OrderByDescending(leg => leg.Seconds).ToArray();

        // Looking a little further down the list lets a few middling legs pass.
        double Jump(int cut) => legs[cut - 1].Seconds / (legs[cut + (cut / 4)].Seconds + double.Epsilon);
        var best = Enumerable.Range(FewestClusters - 1, Math.Max((times.Count / LeastMeanSize) - FewestClusters, 1))
            .MaxBy(cut => (Jump(cut), cut));
        if (Jump(best) < LeastJump)
        {
            return null;
        }

        var clusters = new DisjointSets(times.Count);
        Array.ForEach(legs[best..], leg => clusters.Join(leg.Arc.From, leg.Arc.To));
        return new(clusters, times.Count);
    }

    /// <summary>The stops cluster by cluster, as a tour of the leaders has them, and within each as they were.</summary>
    public int[] Regroup(int[] order, int[] leaderOrder)
    {
        var members = order.ToLookup(_clusters.Find);
        return [.. leaderOrder.SelectMany(leader => members[Leaders[leader]])];
    }
}

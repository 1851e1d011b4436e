using System.Numerics;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

/// <summary>The shortest tour through a few stops, by dynamic programming over their subsets.</summary>
internal static class ExactTour
{
    /// <summary>At this size the table takes 8 MB and some milliseconds; each further stop doubles both.</summary>
    public const int MostStops = 17;

    public static int[] Through(TravelTimes times)
    {
        var home = times.Count - 1;
        if (home < 2)
        {
            return [.. Enumerable.Range(0, times.Count)];
        }

        var legsInto = Enumerable.Range(0, times.Count)
            .Select(to => Enumerable.Range(0, times.Count).Select(from => times.Between(from, to)).ToArray())
            .ToArray();

        // For each set of stops and each member, the shortest way from home through the set that ends at that member.
        var shortestS = new double[(1 << home) * home];
        for (var set = 1; set < 1 << home; set++)
        {
            for (var members = set; members != 0; members &= members - 1)
            {
                var last = BitOperations.TrailingZeroCount(members);
                shortestS[(set * home) + last] = BestWay(set & ~(1 << last), last).Seconds;
            }
        }

        var order = new int[times.Count];
        order[home] = home;
        for (int index = home - 1, set = (1 << home) - 1; index >= 0; set &= ~(1 << order[index--]))
        {
            order[index] = BestWay(set, order[index + 1]).Before;
        }

        return order;

        (double Seconds, int Before) BestWay(int through, int to)
        {
            var legs = legsInto[to];
            var best = (Seconds: through == 0 ? legs[home] : double.PositiveInfinity, Before: BitOperations.TrailingZeroCount(through));
            for (var members = through; members != 0; members &= members - 1)
            {
                var before = BitOperations.TrailingZeroCount(members);
                var seconds = shortestS[(through * home) + before] + legs[before];
                best = seconds < best.Seconds ? (seconds, before) : best;
            }

            return best;
        }
    }
}

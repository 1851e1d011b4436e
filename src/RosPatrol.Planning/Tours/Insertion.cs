using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

/// <summary>Completes a tour at once, with no search.</summary>
public static class Insertion
{
    // Each insertion looks at every leg; this many looks take some tens of milliseconds.
    private const long MostLooks = 2_000_000;

    /// <summary>
    /// The tour <paramref name="kept"/>, with each stop that it lacks put where it costs least; or a new one, if it lacks thousands.
    /// </summary>
    public static int[] Complete(TravelTimes times, IReadOnlyList<int> kept)
    {
        if (times is StraightTimes straight && (long)(times.Count - kept.Count) * times.Count > MostLooks)
        {
            return GreedyTour.Through(straight);
        }

        var order = kept.ToList();
        var present = new bool[times.Count];
        order.ForEach(stop => present[stop] = true);
        for (var stop = 0; stop < times.Count; stop++)
        {
            if (!present[stop])
            {
                Insert(times, order, stop);
            }
        }

        return [.. order];
    }

    private static void Insert(TravelTimes times, List<int> order, int stop)
    {
        var (best, leastS) = (order.Count, double.PositiveInfinity);

        // Backwards, so that a tie keeps the listed order.
        for (var index = order.Count; index > 0; index--)
        {
            var (before, after) = (order[index - 1], order[index % order.Count]);
            var addedS = times.Between(before, stop) + times.Between(stop, after) - times.Between(before, after);
            if (addedS < leastS)
            {
                (best, leastS) = (index, addedS);
            }
        }

        order.Insert(best, stop);
    }
}

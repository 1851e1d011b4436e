namespace RosPatrol.Planning.Travel;

/// <summary>The seconds of travel between stops numbered from 0: finite, never negative, unchanging and safe on any thread.</summary>
public abstract class TravelTimes
{
    public abstract int Count { get; }

    /// <summary>Whether every leg takes as long in both directions.</summary>
    public abstract bool IsSymmetric { get; }

    public abstract double Between(int from, int to);

    /// <summary>The time of one round through these stops.</summary>
    internal double Round(ReadOnlySpan<int> order)
    {
        var total = 0.0;
        for (var index = 0; index < order.Length && order.Length > 1; index++)
        {
            total += Between(order[index], order[index + 1 < order.Length ? index + 1 : 0]);
        }

        return total;
    }

    /// <summary>The times between some of the stops, numbered anew.</summary>
    internal virtual TravelTimes Subset(int[] stops) => new Renumbered(this, stops);

    /// <summary>All stops, grouped where they lie on one point, so that a shortest tour can take them together.</summary>
    internal virtual int[][] GroupsOnOnePoint() => GroupsBy(stop => stop);

    private protected int[][] GroupsBy<TKey>(Func<int, TKey> key) =>
        [.. Enumerable.Range(0, Count).GroupBy(key, (_, stops) => stops.ToArray())];

    private sealed class Renumbered(TravelTimes all, int[] stops) : TravelTimes
    {
        public override int Count => stops.Length;

        public override bool IsSymmetric => all.IsSymmetric;

        public override double Between(int from, int to) => all.Between(stops[from], stops[to]);
    }
}

using System.Collections.Immutable;

namespace RosPatrol.Planning.Travel;

/// <summary>Times along a one-way cycle: the way to any stop is the sum of the legs up to it.</summary>
public sealed class CycleTimes : TravelTimes
{
    private readonly ImmutableArray<double> legsS;
    private readonly int[] listed;
    private readonly double[] fromStartS;

    /// <param name="listed">The place of each stop in the cycle.</param>
    public CycleTimes(ImmutableArray<double> legsS, int[] listed)
    {
        (this.legsS, this.listed) = (legsS, listed);
        fromStartS = new double[legsS.Length + 1];
        for (var leg = 0; leg < legsS.Length; leg++)
        {
            fromStartS[leg + 1] = fromStartS[leg] + legsS[leg];
        }
    }

    public override int Count => listed.Length;

    public override bool IsSymmetric => false;

    public override double Between(int from, int to)
    {
        var (start, end) = (listed[from], listed[to]);

        // A single leg is given back as it was stated, free of the sums' rounding.
        return from == to ? 0
            : end == (start + 1) % legsS.Length ? legsS[start]
            : fromStartS[end] - fromStartS[start] + (end < start ? fromStartS[^1] : 0);
    }
}

using System.Collections.Immutable;

namespace RosPatrol.Planning.Travel;

/// <summary>Times along a one-way cycle: the way to any stop is the sum of the legs up to it.</summary>
public sealed class CycleTimes : TravelTimes
{
    private readonly ImmutableArray<double> _legsS;
    private readonly int[] _listed;
    private readonly double[] _fromStartS;

    /// <param name="listed">The place of each stop in the cycle.</param>
    public CycleTimes(ImmutableArray<double> legsS, int[] listed)
    {
        (_legsS, _listed) = (legsS, listed);
        _fromStartS = new double[legsS.Length + 1];
        for (var leg = 0; leg < legsS.Length; leg++)
        {
            _fromStartS[leg + 1] = _fromStartS[leg] + legsS[leg];
        }
    }

    public override int Count => _listed.Length;

    public override bool IsSymmetric => false;

    public override double Between(int from, int to)
    {
        var (start, end) = (_listed[from], _listed[to]);

        // A single leg is given back as it was stated, free of the sums' rounding.
        return from == to ? 0
            : end == (start + 1) % _legsS.Length ? _legsS[start]
            : _fromStartS[end] - _fromStartS[start] + (end < start ? _fromStartS[^1] : 0);
    }
}

using System.Collections.Immutable;

namespace RosPatrol.Planning.Travel;

/// <summary>Times from a table, whose diagonal is ignored.</summary>
/// <param name="listed">The row and column of each stop.</param>
public sealed class MatrixTimes(ImmutableArray<ImmutableArray<double>> rowsS, int[] listed) : TravelTimes
{
    private readonly Lazy<bool> _symmetric = new(() => listed.All(a => listed.All(b => rowsS[a][b] == rowsS[b][a])));

    public override int Count => listed.Length;

    public override bool IsSymmetric => _symmetric.Value;

    public override double Between(int from, int to) => from == to ? 0 : rowsS[listed[from]][listed[to]];
}

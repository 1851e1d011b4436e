namespace RosPatrol.Planning.Policies;

/// <summary>
/// The stations' demands by id, with the totals that a policy needs. The totals stand in a tree whose nodes are added up afresh
/// from their children, so an edit costs O(log n) and leaves no rounding error behind, as subtracting from a running sum would.
/// </summary>
internal sealed class DemandTable
{
    private const int LeafSize = 16;

    private Demand[] _demands = new Demand[LeafSize];
    private DemandTotals[] _totals = new DemandTotals[2];
    private bool[] _current = new bool[2];

    public DemandTotals Totals => TotalsOf(1);

    private int Leaves => _demands.Length / LeafSize;

    public Demand this[int station] => station < _demands.Length && _demands[station].Rate > 0
        ? _demands[station]
        : throw new InvalidOperationException($"Station {station} is on the route but not set.");

    /// <returns>Whether that changed anything.</returns>
    public bool Set(int station, Demand demand)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(station);
        if (!(demand.Rate > 0 && double.IsFinite(demand.Rate) && double.IsFinite(demand.LeastHoldS) && demand.Weight > 0 && double.IsFinite(demand.Weight)
            && demand.LeastHoldS >= 0 && demand.GreatestHoldS > 0 && demand.GreatestHoldS >= demand.LeastHoldS))
        {
            throw new ArgumentOutOfRangeException(nameof(demand), demand, "A rate and a weight must be positive, and hold limits in order.");
        }

        while (station >= _demands.Length)
        {
            Array.Resize(ref _demands, _demands.Length * 4);
            _totals = new DemandTotals[2 * Leaves];
            _current = new bool[2 * Leaves];
        }

        return Store(station, demand);
    }

    public bool Remove(int station) => (uint)station < _demands.Length && Store(station, default);

    private bool Store(int station, Demand demand)
    {
        if (_demands[station] == demand)
        {
            return false;
        }

        _demands[station] = demand;
        for (var node = Leaves + (station / LeafSize); _current[node]; node /= 2)
        {
            _current[node] = false;
        }

        return true;
    }

    private DemandTotals TotalsOf(int node)
    {
        if (!_current[node])
        {
            _totals[node] = node < Leaves
                ? TotalsOf(2 * node).With(TotalsOf((2 * node) + 1))
                : DemandTotals.Of(_demands.AsSpan((node - Leaves) * LeafSize, LeafSize));
            _current[node] = true;
        }

        return _totals[node];
    }
}

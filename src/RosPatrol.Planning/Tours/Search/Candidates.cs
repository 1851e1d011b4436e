using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours.Search;

/// <summary>For each port, the few legs that the search may add to a tour, cheapest first. Costs include the penalties.</summary>
internal sealed class Candidates
{
    private const int PerPort = 6;

    private readonly TravelTimes _times;
    private readonly Penalties _penalties;
    private readonly (int Stop, double Cost)[] _legs;
    private readonly int[] _counts;

    /// <param name="ranked">Distinct legs, the most promising first.</param>
    public Candidates(TravelTimes times, Penalties penalties, IEnumerable<Arc> ranked)
    {
        (_times, _penalties) = (times, penalties);
        (_legs, _counts) = (new (int, double)[penalties.ByPort.Length * PerPort], new int[penalties.ByPort.Length]);
        foreach (var (from, to) in ranked)
        {
            var cost = Cost(from, to);
            Add(from, to, cost);
            Add(penalties.Entry(to), from, cost);
        }

        LargestPenalty = penalties.ByPort.Max(Math.Abs);
    }

    public bool IsSymmetric => _penalties.LegsPerPort == 2;

    public double LargestPenalty { get; }

    public double Cost(int from, int to) => _times.Between(from, to) + _penalties.Of(from, to);

    public ReadOnlySpan<(int Stop, double Cost)> OutOf(int stop) => _legs.AsSpan(stop * PerPort, _counts[stop]);

    public ReadOnlySpan<(int Stop, double Cost)> Into(int stop) => OutOf(_penalties.Entry(stop));

    private void Add(int port, int other, double cost)
    {
        if (_counts[port] < PerPort)
        {
            var legs = _legs.AsSpan(port * PerPort, ++_counts[port]);
            var index = legs.Length - 1;
            for (; index > 0 && legs[index - 1].Cost > cost; index--)
            {
                legs[index] = legs[index - 1];
            }

            legs[index] = (other, cost);
        }
    }
}

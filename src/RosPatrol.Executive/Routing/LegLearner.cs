using System.Runtime.InteropServices;

namespace RosPatrol.Executive.Routing;

/// <summary>
/// How long legs really take, as a multiple of their stated time. A leg driven twice has an estimate of its own; all others share one.
/// Each sample is first replaced by the median of the latest three, so that one blocked corridor changes nothing.
/// </summary>
internal sealed class LegLearner
{
    // A leg's estimate follows about its last 8 samples, and the shared one about the last 32 legs.
    private const int LegMemory = 8;
    private const double SharedFading = 1 - (1.0 / 32);
    private const int LegsPerStation = 8;

    private readonly Dictionary<Ends, Leg> _legs = [];
    private int _capacity;
    private Latest _sharedRatios = new(1, 1);
    private double _drivenS;
    private double _statedS;

    /// <summary>Real time over stated time, for legs with no estimate of their own.</summary>
    public double Factor { get; private set; } = 1;

    public double? OwnEstimateS(int from, int to) =>
        _legs.Count > 0 && _legs.TryGetValue(new(from, to), out var leg) && leg.Samples > 1 ? leg.EstimateS : null;

    public void Observe(int from, int to, double legStatedS, double seconds)
    {
        if (_legs.Count < _capacity || _legs.ContainsKey(new(from, to)))
        {
            ref var leg = ref CollectionsMarshal.GetValueRefOrAddDefault(_legs, new(from, to), out var known);
            if (!known)
            {
                leg = new() { StatedS = legStatedS, Latest = new(legStatedS * Factor, legStatedS * Factor) };
            }

            var sampleS = leg.Latest.MedianWith(seconds);
            leg.EstimateS += (sampleS - leg.EstimateS) / Math.Max(leg.Samples, 1);
            leg.Samples = Math.Min(leg.Samples + 1, LegMemory);
        }

        if (legStatedS > 0)
        {
            _drivenS = (_drivenS * SharedFading) + (_sharedRatios.MedianWith(seconds / legStatedS) * legStatedS);
            _statedS = (_statedS * SharedFading) + legStatedS;
            Factor = _drivenS / _statedS;
        }
    }

    /// <summary>Forgets the legs that an edit has removed, moved or given another stated time.</summary>
    public void Follow(Layout layout, Layout previous)
    {
        foreach (var ((from, to), leg) in _legs)
        {
            if (!layout.Keeps(from, previous) || !layout.Keeps(to, previous)
                || Math.Abs(layout.StatedS(layout.StopOf(from), layout.StopOf(to)) - leg.StatedS) > 1e-6 * leg.StatedS)
            {
                _legs.Remove(new(from, to));
            }
        }

        _capacity = 1024 + (LegsPerStation * layout.Count);
    }

    // A tuple would be hashed by HashCode.Combine, which shows in a long simulation.
    private readonly record struct Ends(int From, int To);

    private struct Leg
    {
        public double StatedS;
        public double EstimateS;
        public int Samples;
        public Latest Latest;
    }

    private struct Latest(double older, double newer)
    {
        public double MedianWith(double sample)
        {
            var median = Math.Clamp(sample, Math.Min(older, newer), Math.Max(older, newer));
            (older, newer) = (newer, sample);
            return median;
        }
    }
}

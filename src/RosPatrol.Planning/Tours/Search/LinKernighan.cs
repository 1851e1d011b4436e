using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RosPatrol.Planning.Tours.Search;

/// <summary>
/// Lin and Kernighan's search, with a 3-opt move as its step. It cuts the leg from t1 to t2, then alternately adds a leg and cuts one
/// (t2 to t3, t3 to t4, t4 to t5, t5 to t6) for as long as it has cut more than it added. If closing the tour from t6 to t1 shortens it,
/// the chain ends; if not, it takes the best step anyway and goes on from there. With one-way times it uses only the step that swaps
/// two stretches without reversing either, of which Or-opt is the short case.
/// </summary>
internal sealed class LinKernighan(CyclicOrder tour, Candidates candidates)
{
    private const int MostSteps = 25;

    private readonly bool _isSymmetric = candidates.IsSymmetric;
    private readonly List<Step> _chain = [];
    private bool _isMirrored;

    private enum Shape
    {
        OneReversal,
        TwoReversals,
        Swap,
        ReverseBoth,
    }

    /// <summary>Looks for a shorter tour from one stop, and wakes the stops whose legs it changes.</summary>
    /// <returns>The time saved, which is 0 or more than <paramref name="leastGain"/>.</returns>
    public double Improve(int t1, double leastGain, Action<int> wake)
    {
        var gain = 0.0;
        for (var direction = 0; direction < 2; direction++)
        {
            gain = gain > 0 ? gain : Chain(t1, leastGain, wake);
            tour.Mirror();
            _isMirrored = !_isMirrored;
        }

        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Chain(int t1, double leastGain, Action<int> wake)
    {
        _chain.Clear();
        var mark = tour.Mark;
        var gain = Cost(t1, tour.Next(t1));
        while (BestStep(t1, gain, leastGain) is { } step && (step.Closes || _chain.Count < MostSteps))
        {
            Take(step);
            _chain.Add(step);
            gain = step.Gain;
            if (step.Closes)
            {
                wake(t1);
                foreach (var taken in _chain)
                {
                    foreach (var stop in (ReadOnlySpan<int>)[taken.T2, taken.T3, taken.T4, taken.T5, taken.T6])
                    {
                        wake(stop);
                    }
                }

                return gain;
            }
        }

        tour.UndoTo(mark);
        return 0;
    }

    // The first step that closes with a gain, or else the one that leaves most to spend.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Step? BestStep(int t1, double gain, double leastGain)
    {
        var t2 = tour.Next(t1);
        Step? best = null;
        var bestGain = double.NegativeInfinity;
        foreach (var (t3, cost23) in LegsInto(t2))
        {
            if (gain - cost23 <= 0)
            {
                break;
            }

            if (t3 == t1 || t3 == tour.Next(t2))
            {
                continue;
            }

            var stretch = tour.LegsBetween(t2, t3);
            for (var side = _isSymmetric ? 0 : 1; side < 2; side++)
            {
                var isReversal = side == 0;
                var t4 = isReversal ? tour.Previous(t3) : tour.Next(t3);
                var gain4 = gain - cost23 + Cost(t3, t4);
                if (isReversal && gain4 - Cost(t1, t4) is var saved && saved > leastGain)
                {
                    return new(Shape.OneReversal, t2, t3, t4, t4, t4, saved, Closes: true);
                }

                foreach (var (t5, cost45) in LegsInto(t4))
                {
                    if (gain4 - cost45 <= 0)
                    {
                        break;
                    }

                    var isInside = tour.LegsBetween(t2, t5) <= stretch;
                    if (t5 == tour.Next(t4) || t5 == tour.Previous(t4) || (isReversal ? t5 == t1 : !isInside))
                    {
                        continue;
                    }

                    for (var end = 0; end < (isReversal || !_isSymmetric || t5 == t2 ? 1 : 2); end++)
                    {
                        var shape = isReversal ? Shape.TwoReversals : end == 0 ? Shape.Swap : Shape.ReverseBoth;
                        var t6 = isInside && end == 0 ? tour.Next(t5) : tour.Previous(t5);
                        var gain6 = gain4 - cost45 + Cost(t5, t6);
                        if (gain6 - Cost(t1, t6) is var closed && closed > leastGain)
                        {
                            return new(shape, t2, t3, t4, t5, t6, closed, Closes: true);
                        }

                        if (gain6 > bestGain && !WasAdded(t5, t6) && !WasAdded(t3, t4))
                        {
                            (best, bestGain) = (new(shape, t2, t3, t4, t5, t6, gain6, Closes: false), gain6);
                        }
                    }
                }
            }
        }

        return best;
    }

    // Afterwards t6 follows t1.
    private void Take(Step step)
    {
        var (shape, t2, t3, t4, t5, t6, _, _) = step;
        switch (shape)
        {
            case Shape.OneReversal:
                tour.Reverse(t2, t4);
                break;
            case Shape.TwoReversals:
                tour.Reverse(t2, t4);
                tour.Reverse(t4, t6);
                break;
            case Shape.Swap:
                tour.Reverse(t2, t3);
                tour.Reverse(t3, t6);
                tour.Reverse(t5, t2);
                break;
            case Shape.ReverseBoth:
                tour.Reverse(t2, t6);
                tour.Reverse(t5, t3);
                break;
        }
    }

    private bool WasAdded(int a, int b)
    {
        foreach (ref readonly var step in CollectionsMarshal.AsSpan(_chain))
        {
            if ((step.T2 == a && step.T3 == b) || (step.T2 == b && step.T3 == a)
                || (step.T4 == a && step.T5 == b) || (step.T4 == b && step.T5 == a))
            {
                return true;
            }
        }

        return false;
    }

    private double Cost(int from, int to) => _isMirrored ? candidates.Cost(to, from) : candidates.Cost(from, to);

    private ReadOnlySpan<(int Stop, double Cost)> LegsInto(int stop) => _isMirrored ? candidates.OutOf(stop) : candidates.Into(stop);

    /// <param name="Gain">What was cut less what was added; with the leg from t1 to t6 if the step closes the tour.</param>
    private readonly record struct Step(Shape Shape, int T2, int T3, int T4, int T5, int T6, double Gain, bool Closes);
}

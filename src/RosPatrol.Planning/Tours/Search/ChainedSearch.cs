using System.Runtime.CompilerServices;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours.Search;

/// <summary>Kicks a tour out of its local optimum, repairs it around the kick, and keeps the result unless it is longer.</summary>
internal sealed class ChainedSearch
{
    private const int PatiencePerStop = 3;
    private const int StopsPerShakeKick = 8;
    private const int LongestWander = 150;

    private readonly TravelTimes _times;
    private readonly Candidates _candidates;
    private readonly Random _random;
    private readonly Queue<int> _awake = new();
    private readonly bool[] _isAwake;
    private readonly Action<int> _wake;
    private CyclicOrder _tour;
    private LinKernighan _moves;
    private double _travelS;
    private long _fruitlessKicks;

    // The best tour before the latest shake.
    private (int[] Order, double TravelS) _kept;

    public ChainedSearch(TravelTimes times, Candidates candidates, int[] order, Random random)
    {
        (_times, _candidates, _random, _isAwake, _wake) = (times, candidates, random, new bool[order.Length], Wake);
        _kept = (order, times.Round(order));
        (_tour, _travelS) = (new(order), _kept.TravelS);
        _moves = new(_tour, candidates);
        Array.ForEach(order, Wake);
    }

    public double BestS => Math.Min(_travelS, _kept.TravelS);

    public int[] Best => _travelS < _kept.TravelS ? _tour.ToArray() : _kept.Order;

    // Smaller gains could be rounding, and following those would never end.
    private double LeastGain => (1e-11 * (Math.Abs(_travelS) + _candidates.LargestPenalty)) + double.Epsilon;

    /// <summary>Improves the tour until no move helps, or time runs out.</summary>
    public void Descend(Budget budget)
    {
        while (_awake.Count > 0 && !budget.IsOutOfTime)
        {
            Repair(mostStops: 200);
            _tour.Commit();
        }

        _travelS = _times.Round(_tour.ToArray());
    }

    public void Kick()
    {
        if (_fruitlessKicks > PatiencePerStop * _times.Count)
        {
            Shake();
        }

        var beforeS = _travelS;
        DoubleBridge();
        Repair();
        _fruitlessKicks = _travelS < beforeS - LeastGain ? 0 : _fruitlessKicks + 1;
        if (_travelS > beforeS + LeastGain)
        {
            _tour.UndoTo(0);
            _travelS = beforeS;
        }

        _tour.Commit();
    }

    // When single kicks no longer help, starts again from the best tour after many at once.
    private void Shake()
    {
        _kept = (Best, _times.Round(Best));
        (_tour, _travelS) = (new(_kept.Order), _kept.TravelS);
        _moves = new(_tour, _candidates);
        for (var kicks = _random.Next(2, 3 + (_times.Count / StopsPerShakeKick)); kicks > 0; kicks--)
        {
            DoubleBridge();
        }

        Repair();
        _tour.Commit();
        _fruitlessKicks = 0;
    }

    // Cuts the tour at four stops near each other and turns A B C D into A D C B, which no chain of moves can undo in one go.
    private void DoubleBridge()
    {
        Span<int> cuts = stackalloc int[4];
        var a = cuts[0] = _random.Next(_times.Count);
        var reach = _random.Next(1, LongestWander);
        for (var index = 1; index < cuts.Length; index++)
        {
            cuts[index] = Wander(a, reach);
            while (cuts[..index].Contains(cuts[index]))
            {
                cuts[index] = _tour.Next(cuts[index]);
            }
        }

        ((Span<int>)[0, _tour.LegsBetween(a, cuts[1]), _tour.LegsBetween(a, cuts[2]), _tour.LegsBetween(a, cuts[3])]).Sort(cuts);
        var (b, c, d) = (cuts[1], cuts[2], cuts[3]);
        var (afterA, afterB, afterC, afterD) = (_tour.Next(a), _tour.Next(b), _tour.Next(c), _tour.Next(d));
        _travelS += _times.Between(a, afterC) + _times.Between(d, afterB) + _times.Between(c, afterA) + _times.Between(b, afterD)
            - _times.Between(a, afterA) - _times.Between(b, afterB) - _times.Between(c, afterC) - _times.Between(d, afterD);
        _tour.Reverse(afterA, d);
        _tour.Reverse(d, afterC);
        _tour.Reverse(c, afterB);
        _tour.Reverse(b, afterA);
        foreach (var stop in (ReadOnlySpan<int>)[a, b, c, d, afterA, afterB, afterC, afterD])
        {
            Wake(stop);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Wander(int stop, int steps)
    {
        for (; steps > 0; steps--)
        {
            var legs = _candidates.OutOf(stop);
            stop = legs[_random.Next(legs.Length)].Stop;
        }

        return stop;
    }

    private void Repair(int mostStops = int.MaxValue)
    {
        for (; mostStops > 0 && _awake.TryDequeue(out var stop); mostStops--)
        {
            _isAwake[stop] = false;
            _travelS -= _moves.Improve(stop, LeastGain, _wake);
        }
    }

    private void Wake(int stop)
    {
        if (!_isAwake[stop])
        {
            _isAwake[stop] = true;
            _awake.Enqueue(stop);
        }
    }
}

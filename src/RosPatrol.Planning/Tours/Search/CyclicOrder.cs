using System.Runtime.CompilerServices;

namespace RosPatrol.Planning.Tours.Search;

/// <summary>A tour that is changed by reversing stretches of it, and that can take its changes back.</summary>
internal sealed class CyclicOrder
{
    private readonly int[] _stops;
    private readonly int[] _places;
    private readonly List<(int Start, int Length, bool Mirrors)> _journal = [];

    // The way through the array that is forwards: 1 or -1.
    private int _step = 1;

    public CyclicOrder(int[] order)
    {
        (_stops, _places) = ([.. order], new int[order.Length]);
        for (var place = 0; place < order.Length; place++)
        {
            _places[order[place]] = place;
        }
    }

    /// <summary>A state that <see cref="UndoTo"/> can return to, until the next <see cref="Commit"/>.</summary>
    public int Mark => _journal.Count;

    public int Next(int stop) => _stops[Wrap(_places[stop] + _step)];

    public int Previous(int stop) => _stops[Wrap(_places[stop] - _step)];

    /// <summary>How many legs lead forwards from one stop to another.</summary>
    public int LegsBetween(int from, int to) => Wrap((_places[to] - _places[from]) * _step);

    /// <summary>Swaps forwards and backwards.</summary>
    public void Mirror() => _step = -_step;

    /// <summary>Reverses the stretch that runs forwards from <paramref name="first"/> to <paramref name="last"/>.</summary>
    public void Reverse(int first, int last)
    {
        var (start, length) = (_places[_step > 0 ? first : last], LegsBetween(first, last) + 1);

        // Reversing all the rest and then mirroring comes to the same, and may be less work.
        _journal.Add(2 * length > _stops.Length ? (Wrap(start + length), _stops.Length - length, true) : (start, length, false));
        Apply(_journal[^1]);
    }

    public void UndoTo(int mark)
    {
        while (_journal.Count > mark)
        {
            Apply(_journal[^1]);
            _journal.RemoveAt(_journal.Count - 1);
        }
    }

    public void Commit() => _journal.Clear();

    public int[] ToArray() => _step > 0 ? [.. _stops] : [.. _stops.Reverse()];

    private int Wrap(int place) => place < 0 ? place + _stops.Length : place >= _stops.Length ? place - _stops.Length : place;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply((int Start, int Length, bool Mirrors) reversal)
    {
        var (stops, places) = (_stops, _places);
        var (low, high) = (reversal.Start, Wrap(reversal.Start + reversal.Length - 1));
        for (var swaps = reversal.Length / 2; swaps > 0; swaps--)
        {
            var (a, b) = (stops[low], stops[high]);
            (stops[low], stops[high], places[a], places[b]) = (b, a, high, low);
            low = low + 1 == stops.Length ? 0 : low + 1;
            high = (high == 0 ? stops.Length : high) - 1;
        }

        _step = reversal.Mirrors ? -_step : _step;
    }
}

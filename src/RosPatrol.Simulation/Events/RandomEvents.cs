namespace RosPatrol.Simulation.Events;

public enum EventPattern
{
    Poisson,

    /// <summary>One event at a random moment of each mean gap, like a bus on a timetable.</summary>
    Regular,

    /// <summary>As regular, but one time in twenty the events of up to nine gaps all come in the last of them.</summary>
    Bursts,
}

/// <summary>
/// Random events at a steady mean rate. Time is cut into cells that each have their own random numbers, so the events depend
/// only on the seed and the station's name, whichever policy looks at them, and time that nobody watches costs nothing.
/// </summary>
public sealed class RandomEvents(double ratePerS, int seed, string station, EventPattern pattern = EventPattern.Poisson) : IEventSource
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private readonly ulong _key = station.Aggregate(Mix((ulong)seed + Gamma), (hash, letter) => Mix(hash + letter));
    private readonly int _gapsPerCell = pattern switch { EventPattern.Poisson => 2, EventPattern.Regular => 1, _ => 128 };
    private readonly List<double> _timesS = [];
    private long _filledCell = long.MinValue;
    private ulong _state;

    public double NextAfter(double timeS)
    {
        if (ratePerS <= 0)
        {
            return double.PositiveInfinity;
        }

        for (var cell = (long)Math.Floor(timeS * ratePerS / _gapsPerCell); ; cell++)
        {
            if (cell != _filledCell)
            {
                Fill(cell);
            }

            foreach (var eventS in _timesS)
            {
                if (eventS > timeS)
                {
                    return eventS;
                }
            }
        }
    }

    // SplitMix64. System.Random is too slow to seed once for each cell.
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    private double Uniform() => (Mix(_state += Gamma) >> 11) * (1.0 / (1UL << 53));

    private void Fill(long cell)
    {
        (_filledCell, _state) = (cell, Mix(_key + ((ulong)cell * Gamma)));
        _timesS.Clear();
        var start = (double)cell * _gapsPerCell;
        if (pattern == EventPattern.Poisson)
        {
            for (var gaps = -Math.Log(1 - Uniform()); gaps < _gapsPerCell; gaps -= Math.Log(1 - Uniform()))
            {
                _timesS.Add((start + gaps) / ratePerS);
            }

            return;
        }

        for (var gaps = 0; gaps < _gapsPerCell;)
        {
            var burst = pattern == EventPattern.Bursts && Uniform() < 0.05 ? Math.Min(1 + (int)(9 * Uniform()), _gapsPerCell - gaps) : 1;
            gaps += burst;
            for (var count = 0; count < burst; count++)
            {
                _timesS.Add((start + gaps - 1 + Uniform()) / ratePerS);
            }
        }

        _timesS.Sort();
    }
}

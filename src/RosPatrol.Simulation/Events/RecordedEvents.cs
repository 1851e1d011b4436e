namespace RosPatrol.Simulation.Events;

/// <summary>Replays the times of a log.</summary>
public sealed class RecordedEvents : IEventSource
{
    private readonly double[] _timesS;
    private readonly double _startS;

    public RecordedEvents(IEnumerable<double> timesS) => _timesS = [.. timesS.Distinct().Order()];

    private RecordedEvents(double[] timesS, double startS) => (_timesS, _startS) = (timesS, startS);

    public double NextAfter(double timeS)
    {
        // The times are compared as they are given out, so that rounding can neither repeat an event nor skip one.
        var (next, end) = (0, _timesS.Length);
        while (next < end)
        {
            var middle = (next + end) / 2;
            (next, end) = _timesS[middle] - _startS > timeS ? (next, middle) : (middle + 1, end);
        }

        return next < _timesS.Length ? _timesS[next] - _startS : double.PositiveInfinity;
    }

    /// <summary>The same events, with times that count from this moment of the log.</summary>
    internal RecordedEvents From(double startS) => new(_timesS, startS);
}

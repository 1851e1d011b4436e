namespace RosPatrol.Simulation.Events;

/// <summary>Replays the times of a log.</summary>
public sealed class RecordedEvents(IEnumerable<double> timesS) : IEventSource
{
    private readonly double[] _timesS = [.. timesS.Distinct().Order()];

    public double NextAfter(double timeS)
    {
        var found = Array.BinarySearch(_timesS, timeS);
        var next = found < 0 ? ~found : found + 1;
        return next < _timesS.Length ? _timesS[next] : double.PositiveInfinity;
    }
}

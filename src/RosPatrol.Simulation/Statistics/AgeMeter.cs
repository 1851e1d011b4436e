namespace RosPatrol.Simulation.Statistics;

/// <summary>
/// Measures a station's age: the time-average of the time since its last seen event. The start counts as an event,
/// so a station that is never seen has half the length of the run, and none can be left out.
/// </summary>
internal sealed class AgeMeter(double startS)
{
    private double _lastS = startS;
    private double _squares;

    public double StartS { get; } = startS;

    /// <summary>An event that is reported after a later one changes nothing.</summary>
    public void See(double timeS)
    {
        if (timeS > _lastS)
        {
            _squares += (timeS - _lastS) * (timeS - _lastS);
            _lastS = timeS;
        }
    }

    /// <summary>NaN until some time has passed.</summary>
    public double MeanS(double endS) => endS > StartS ? (_squares + ((endS - _lastS) * (endS - _lastS))) / (2 * (endS - StartS)) : double.NaN;
}

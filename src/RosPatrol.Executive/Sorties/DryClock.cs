using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Sorties;

/// <summary>The time of a <see cref="DryRun"/>. It starts as the hours open, and knows no change of the clocks.</summary>
internal sealed class DryClock
{
    private readonly Week? _week;
    private readonly double _startS;
    private double _momentS;

    public DryClock(Week? week)
    {
        _week = week;
        _momentS = _startS = week?.At(0) switch
        {
            null => 0,
            (true, var closesS) => week.At(closesS).UntilS,
            (false, var opensS) => opensS,
        };
        ChangesInS = week?.At(_startS).UntilS - _startS ?? double.PositiveInfinity;
    }

    public double NowS => _momentS - _startS;

    public bool IsOpen { get; private set; } = true;

    public double ChangesInS { get; private set; }

    /// <summary>Whether the hours have begun anew since then. Without hours, any moment is as good as the start.</summary>
    public bool HasRepeatedSince(double thenS) => _week is null || Math.Floor((NowS + 1e-3) / _week.CycleS) > Math.Floor((thenS + 1e-3) / _week.CycleS);

    /// <returns>How much of that time is within the hours.</returns>
    public double Pass(double seconds)
    {
        var openS = 0.0;
        while (seconds >= ChangesInS)
        {
            (seconds, openS, _momentS) = (seconds - ChangesInS, openS + (IsOpen ? ChangesInS : 0), _momentS + ChangesInS);
            (IsOpen, var untilS) = _week!.At(_momentS);
            ChangesInS = untilS - _momentS;
        }

        (_momentS, ChangesInS) = (_momentS + seconds, ChangesInS - seconds);
        return openS + (IsOpen ? seconds : 0);
    }
}

using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Safety;

/// <summary>A mission's hours on the patrol's own clock, which does not jump as the calendar may.</summary>
internal sealed class HoursGate
{
    private DailyHours? _hours;
    private Week? _week;
    private double _offsetS;

    public bool IsOpen { get; private set; } = true;

    public double NextChange { get; private set; } = double.PositiveInfinity;

    public void Update(double now, double calendarOffsetS, DailyHours? hours)
    {
        if (!ReferenceEquals(hours, _hours))
        {
            _week = hours is null ? null : new Week(hours);
        }
        else if (now < NextChange && Math.Abs(calendarOffsetS - _offsetS) < 1)
        {
            return;
        }

        (_hours, _offsetS) = (hours, calendarOffsetS);

        // The nudge keeps rounding from leaving us a hair before the change that woke us.
        var unixS = now + calendarOffsetS + 1e-3;
        IsOpen = _week?.Contains(unixS) ?? true;
        NextChange = _week?.NextChange(unixS) - calendarOffsetS ?? double.PositiveInfinity;
    }

    /// <summary>Gives up what is left of the present window.</summary>
    public void CloseEarly() => IsOpen = false;
}

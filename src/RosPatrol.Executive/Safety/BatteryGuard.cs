namespace RosPatrol.Executive.Safety;

/// <summary>Latches when the charge left is only just enough to get home with the reserve, and lets go once the battery is charged.</summary>
internal sealed class BatteryGuard(bool isLow)
{
    // The way home is not straight, and the wind may be against it.
    private const double TripMargin = 2;

    // A smaller fall than this is mostly noise.
    private const double MeasurableFall = 0.05;

    private (double Time, double Charge)? _mark;
    private double _measuredDrainPerS;

    public bool IsLow { get; private set; } = isLow;

    public void Observe(double now, double charge, double tripHomeS, double? enduranceS, PatrolOptions options)
    {
        Measure(now, charge);
        var drainPerS = Math.Max(_measuredDrainPerS, 1 / enduranceS ?? 0);
        var needed = options.BatteryLow + (TripMargin * drainPerS * tripHomeS);

        // Both tests must agree before the latch opens, or a far station would have the robot turn round again and again.
        IsLow = charge <= needed || (IsLow && charge < options.BatteryResume);
    }

    /// <summary>For an operator whose battery no longer reports at all.</summary>
    public void Release() => IsLow = false;

    /// <summary>The robot is resting, so the time that passes says nothing of the drain at work.</summary>
    public void Rest() => _mark = null;

    private void Measure(double now, double charge)
    {
        if (_mark is not { } mark || charge > mark.Charge + MeasurableFall)
        {
            _mark = (now, charge);
        }
        else if (charge <= mark.Charge - MeasurableFall && now - mark.Time >= 30)
        {
            _measuredDrainPerS = (mark.Charge - charge) / (now - mark.Time);
            _mark = (now, charge);
        }
    }
}

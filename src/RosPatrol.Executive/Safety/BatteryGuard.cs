using RosPatrol.Executive.Sorties;

namespace RosPatrol.Executive.Safety;

/// <summary>
/// Latches when the charge left is only just enough to get home with the reserve.
/// Lets go only on the ground, and only once the battery has really been charged or swapped.
/// </summary>
/// <param name="lowAt">As <see cref="LowAt"/>, from an earlier run.</param>
internal sealed class BatteryGuard(bool isLow, double? lowAt)
{
    // A smaller fall than this is mostly noise.
    private const double MeasurableFall = 0.05;

    private (double Time, double Charge)? _mark;
    private double _measuredDrainPerS;
    private double _lowest = 1;

    public bool IsLow { get; private set; } = isLow;

    /// <summary>The charge at which it latched, or any higher one that was seen in the air since. A real charge must beat it.</summary>
    public double? LowAt { get; private set; } = lowAt;

    public double DrainPerS { get; private set; }

    /// <summary>The charge at which the latch closes, as of the last reading.</summary>
    public double Needed { get; private set; }

    /// <summary>The charge at which the latch opens. Above 1 when not even a full battery would leave the reserve.</summary>
    public double OpensAt(PatrolOptions options) => Math.Max(Charged(options), Math.BitIncrement(Needed));

    /// <param name="tripHomeS">The time to allow for getting home from here, with its margin.</param>
    public void Observe(double now, double charge, bool onGround, double tripHomeS, double? enduranceS, PatrolOptions options)
    {
        if (onGround && (charge >= _lowest + Battery.RealRise || (IsLow && charge >= Charged(options))))
        {
            // The drain of a worn pack says nothing of the next.
            (_measuredDrainPerS, _lowest) = (0, charge);
        }

        Measure(now, charge);
        DrainPerS = Math.Max(_measuredDrainPerS, 1 / enduranceS ?? 0);
        Needed = options.BatteryLow + (DrainPerS * tripHomeS);
        if (IsLow && onGround && charge >= OpensAt(options))
        {
            Release();
        }
        else if (IsLow ? !onGround : charge <= Needed)
        {
            Latch(charge);
        }
    }

    /// <summary>Also for a sortie that is planned to end here.</summary>
    public void Latch(double charge) => (IsLow, LowAt) = (true, Math.Max(charge, LowAt ?? 0));

    /// <summary>Also for an operator whose battery no longer reports at all.</summary>
    public void Release() => (IsLow, LowAt) = (false, null);

    /// <summary>The robot is resting, so the time that passes says nothing of the drain at work.</summary>
    public void Rest() => _mark = null;

    private double Charged(PatrolOptions options) => Battery.GoodAgainAt(LowAt, options.BatteryResume);

    private void Measure(double now, double charge)
    {
        _lowest = Math.Min(_lowest, charge);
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

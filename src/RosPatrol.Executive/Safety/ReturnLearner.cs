using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Executive.Safety;

/// <summary>Times each of an autopilot's Returns, and lengthens the allowance for the next when one came near to using it up.</summary>
/// <param name="factor">As <see cref="Factor"/>, from an earlier run.</param>
internal sealed class ReturnLearner(double? factor)
{
    // The next Return is allowed this many times what the last one took.
    private const double Margin = 1.25;

    // One slow Return is believed at once, and forgotten over about ten quick ones.
    private const double Fading = 0.8;
    private const double MostFactor = 5;

    // A trip from next door is all fixed delays, and would say nothing true of a long one.
    private const double LeastAllowedS = 30;

    private FlightStage? _stage;
    private (double Time, double AllowedS, double? Charge)? _began;
    private double? _lowest;

    /// <summary>What multiplies <see cref="Sorties.TripHome.AllowedS"/>. Never below 1.</summary>
    public double Factor { get; private set; } = factor ?? 1;

    /// <summary>The Return under way has been taken over, and its time means nothing.</summary>
    public void Forget() => _began = null;

    public void Observe(double now, FlightStage stage, double allowedS, double? charge, double drainPerS)
    {
        if (stage == FlightStage.Returning && _stage == FlightStage.UnderWay)
        {
            (_began, _lowest) = ((now, allowedS, charge), charge);
        }

        (_stage, _lowest) = (stage, charge < _lowest ? charge : _lowest);
        if (stage == FlightStage.Resting && _began is { } began)
        {
            // A climb costs more than its time shows.
            var costS = Math.Max(now - began.Time, drainPerS > 0 ? (began.Charge - _lowest) / drainPerS ?? 0 : 0);
            Factor = Math.Clamp(Margin * costS / Math.Max(began.AllowedS, LeastAllowedS), 1 + (Fading * (Factor - 1)), MostFactor);
        }

        _began = stage == FlightStage.Returning ? _began : null;
    }
}

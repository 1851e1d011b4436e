using MathNet.Numerics;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Planning.Learning;

/// <summary>
/// Learns one station's event rate from its visits, in constant memory, and follows it when it changes.
/// The same visits in the same order always give the same answers. Rates are events per second.
/// </summary>
public sealed class RateLearner(double guessPerS)
{
    // The guess weighs as much as two events, and fades once about ten are seen, so that even a wild one leaves no trace.
    private const double GuessEvents = 2;
    private const double GuessFadesAt = 10;

    /// <summary>A block of the history ends when it should hold this many events, or holds four times as many.</summary>
    private const double BlockEvents = 4;

    /// <summary>A station is silent when this many events should have come since its last.</summary>
    private const double SilentEvents = 15;

    // Silence alone may halve the rate that is planned with, and so may each event. A rate that fell
    // freely would give a dead detector ever longer holds, at the cost of all other stations.
    private const double GreatestFall = 2;

    /// <summary>A smaller change than this is not worth a new plan.</summary>
    private const double NotableChange = 0.005;

    private readonly RateHistory _history = new();
    private double _guess = guessPerS;
    private double _rateAtLastEvent = guessPerS;
    private double _steadyRate = guessPerS;
    private long _eventsEver;
    private double _quietS;
    private Tally _block;
    private DayProfile? _day;

    /// <summary>The posterior mean.</summary>
    public double Rate { get; private set; } = guessPerS;

    /// <summary>The central 95% of the posterior, widened where the events vary more than Poisson events do.</summary>
    public (double Low, double High) Interval
    {
        get
        {
            var (posterior, dispersion) = (Posterior, Dispersion);
            double Quantile(double p) =>
                SpecialFunctions.GammaLowerRegularizedInv(posterior.Events / dispersion, p) * dispersion / posterior.WatchedS;
            return (Quantile(0.025), Quantile(0.975));
        }
    }

    /// <summary>Whether the station has shown nothing for far longer than its rate explains, as with a dead detector.</summary>
    public bool IsSilent => _quietS * _rateAtLastEvent > SilentEvents * Dispersion;

    /// <summary>The rate as of the last event, which silence does not lower; infinite before the first.</summary>
    public double ProvenRate => _eventsEver > 0 ? _rateAtLastEvent : double.PositiveInfinity;

    /// <summary>Null while the events fit the model. It is worked out when asked for, which takes some microseconds.</summary>
    public Misfit? Misfit
    {
        get
        {
            var busyHours = IsSilent ? null : _day?.BusyHours();

            // Day and night alone spread the counts, so with them only a spread within the same hour shows bursts.
            var bursty = _history.IsOverdispersed && (busyHours is null || _day?.Dispersion > 2);
            return bursty || busyHours is not null ? new Misfit(bursty, busyHours) : null;
        }
    }

    private double Dispersion => Math.Max(1, _history.Dispersion);

    private Tally Posterior
    {
        get
        {
            var seen = _history.Total + _block;
            var weight = GuessEvents / (1 + (seen.Events * seen.Events / (GuessFadesAt * GuessFadesAt)));
            return seen + new Tally(weight, weight / _guess);
        }
    }

    /// <summary>Takes one finished visit. An event that is reported after its visit comes as one event in no time.</summary>
    /// <param name="timeOfDayS">The middle of the visit, in seconds after local midnight.</param>
    public void Observe(int events, double watchedS, double? timeOfDayS = null)
    {
        if (timeOfDayS is { } timeS && watchedS > 0)
        {
            (_day ??= new DayProfile()).Add(new Tally(events, watchedS), timeS);
        }

        _block += new Tally(events, watchedS);
        var expected = _block.WatchedS * Math.Max(Rate, _rateAtLastEvent / GreatestFall);
        if (watchedS > 0 && (expected >= BlockEvents || _block.Events >= 4 * BlockEvents))
        {
            // After a change, the old rate is a better guess than the one the patrol began with.
            _guess = _history.Add(_block) is { Events: > 0 } forgotten ? forgotten.Rate : _guess;
            _block = default;
        }

        Rate = Posterior.Rate;
        _quietS = events > 0 ? 0 : _quietS + watchedS;
        for (var count = 0; count < events && _rateAtLastEvent != Rate; count++)
        {
            _rateAtLastEvent = Math.Max(Rate, _rateAtLastEvent / GreatestFall);
        }

        _eventsEver += events;
        _steadyRate = Math.Abs(Rate - _steadyRate) > NotableChange * _steadyRate ? Rate : _steadyRate;
    }

    /// <summary>What to plan with: the estimate, except that silence lowers it only so far.</summary>
    /// <param name="quietestRate">
    /// The least <see cref="ProvenRate"/> in the patrol. A silent station whose rate is still mostly a guess is given as long as that
    /// station, or with guesses far too high the stations that happened to show events would get all the time.
    /// </param>
    public Demand Demand(double leastHoldS, double greatestHoldS, double quietestRate = double.PositiveInfinity)
    {
        var floor = !IsSilent ? _rateAtLastEvent / GreatestFall
            : _eventsEver < GuessFadesAt ? Math.Min(_rateAtLastEvent, quietestRate)
            : _rateAtLastEvent;
        return new Demand(Math.Max(_steadyRate, floor), leastHoldS, greatestHoldS);
    }
}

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

    /// <summary>What other stations have shown is worth more than a guess.</summary>
    private const double PooledEvents = 3;

    /// <summary>A block of the history ends when it should hold this many events, or holds four times as many.</summary>
    private const double BlockEvents = 4;

    /// <summary>A station is silent when this many events should have come since its last.</summary>
    private const double SilentEvents = 15;

    // Silence alone may halve the rate that is planned with, and so may each event. A rate that fell
    // freely would give a dead detector ever longer holds, at the cost of all other stations.
    private const double GreatestFall = 2;

    /// <summary>In a lull, a station may be planned with its peers' rate divided by this.</summary>
    private const double LullFall = 3;

    // A station is steady once this many visits have seen events, with less than this dispersion.
    private const int SteadyVisits = 30;
    private const double SteadyDispersion = 2;

    // A stated rate is refuted when it promised four times the events that came, and six more.
    private const double RefutingEvents = 6;
    private const double RefutingFactor = 4;

    /// <summary>A smaller change than this is not worth a new plan.</summary>
    private const double NotableChange = 0.005;

    private readonly RateHistory _history = new();
    private readonly double _firstGuess = guessPerS;
    private double _guess = guessPerS;
    private bool _hasChanged;
    private Peers _peers;
    private double _rateAtLastEvent = guessPerS;
    private double _steadyRate = guessPerS;
    private long _eventsEver;
    private long _visitsWithEvents;
    private double _quietS;
    private double _studiedS;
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
    public bool IsSilent => _quietS * PromisedRate > SilentEvents * Dispersion;

    /// <summary>Whether the estimate rests on visits of its own, and not only on the guess and on other stations.</summary>
    public bool HasEvidence => Seen != default;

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

    public Lesson Lesson => new(_guess, Seen.Events, Seen.WatchedS, _history.Dispersion, _quietS, _eventsEver, _visitsWithEvents, _studiedS);

    /// <summary>What it has shown since its rate last changed.</summary>
    internal Tally Seen => _history.Total + _block;

    internal bool IsGuessRefuted => Seen.WatchedS * _firstGuess > RefutingEvents + (RefutingFactor * Seen.Events);

    private double Dispersion => Math.Max(1, _history.Dispersion);

    /// <summary>Silence is no lull at a station that has proved steady, nor once it has gone on for long at one that never showed anything.</summary>
    private bool MayBeInLull => _eventsEver == 0 ? !IsSilent : _visitsWithEvents < SteadyVisits || Dispersion >= SteadyDispersion;

    /// <summary>The rate that silence is judged by. Where no station has shown anything, their silence does not excuse each other's.</summary>
    private double PromisedRate => _eventsEver == 0 && !_peers.HaveEvents ? _firstGuess : _rateAtLastEvent;

    private Tally Posterior => WithGuess(Seen);

    /// <summary>A learner that goes on where another stopped. It has to find the busy hours of the day anew.</summary>
    public static RateLearner From(double guessPerS, Lesson lesson)
    {
        var learner = new RateLearner(guessPerS)
        {
            _guess = lesson.Guess,
            _quietS = lesson.QuietS,
            _eventsEver = lesson.EventsEver,
            _visitsWithEvents = lesson.VisitsWithEvents,
            _studiedS = lesson.StudiedS,
        };
        learner._history.Inherit(new Tally(lesson.Events, lesson.WatchedS), lesson.Dispersion, lesson.Events / BlockEvents);
        learner._rateAtLastEvent = learner.WithGuess(learner.Seen with { WatchedS = Math.Max(0, lesson.WatchedS - lesson.QuietS) }).Rate;
        learner.Estimate();
        return learner;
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
        _studiedS += watchedS;
        var expected = _block.WatchedS * Math.Max(Rate, _rateAtLastEvent / GreatestFall);
        if (watchedS > 0 && (expected >= BlockEvents || _block.Events >= 4 * BlockEvents))
        {
            // After a change, the old rate is a better guess than the one the patrol began with.
            (_guess, _hasChanged) = _history.Add(_block) is { Events: > 0 } forgotten ? (forgotten.Rate, true) : (_guess, _hasChanged);
            _block = default;
        }

        Estimate();
        _quietS = events > 0 ? 0 : _quietS + watchedS;
        for (var count = 0; count < events && _rateAtLastEvent != Rate; count++)
        {
            _rateAtLastEvent = Math.Max(Rate, _rateAtLastEvent / GreatestFall);
        }

        _eventsEver += events;
        _visitsWithEvents += Math.Min(events, 1);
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

        floor = _peers.HaveEvents && MayBeInLull ? Math.Min(floor, _peers.Correct(_firstGuess) / LullFall) : floor;
        return new Demand(Math.Max(_steadyRate, floor), leastHoldS, greatestHoldS);
    }

    /// <summary>
    /// For how many mean gaps at this rate the next event is worth waiting for. The full patience is spent once, however many visits that takes;
    /// then each visit gets one gap until an event comes. Where events come in bursts, the gaps are those between bursts.
    /// </summary>
    public double Patience(double rate)
    {
        var burst = (_eventsEver + 1.0) / (_visitsWithEvents + 1);
        return Math.Round(Math.Max(burst, ((Policies.Demand.FullPatience * burst / PromisedRate) - _quietS) * rate));
    }

    /// <summary>Puts what its peers have shown in the place of the first guess.</summary>
    internal void Borrow(Peers peers)
    {
        (var before, _peers) = (_peers, peers);
        if (_hasChanged || peers == before)
        {
            return;
        }

        // A station that is far busier than its peers must not be held down by them. Visits count here, so that a burst proves nothing.
        var leastRate = peers.HaveEvents && Seen.WatchedS > 0 ? (_visitsWithEvents - GuessEvents) / (RefutingFactor * Seen.WatchedS) : 0;
        _guess = Math.Max(peers.Correct(_firstGuess), leastRate);
        Estimate();
        if (_eventsEver < GuessFadesAt)
        {
            var atLastEvent = Seen with { WatchedS = Math.Max(0, Seen.WatchedS - _quietS) };
            _rateAtLastEvent = Math.Max(WithGuess(atLastEvent).Rate, _guess / Math.Pow(GreatestFall, _eventsEver));
        }
    }

    private Tally WithGuess(Tally seen)
    {
        var isPooled = _peers.Voices.WatchedS > 0 && !_hasChanged;
        var weight = (isPooled ? PooledEvents : GuessEvents) / (1 + (seen.Events * seen.Events / (GuessFadesAt * GuessFadesAt)));
        return seen + new Tally(weight, weight / _guess);
    }

    private void Estimate()
    {
        Rate = Posterior.Rate;
        _steadyRate = Math.Abs(Rate - _steadyRate) > NotableChange * _steadyRate ? Rate : _steadyRate;
    }
}

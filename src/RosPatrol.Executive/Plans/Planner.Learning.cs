using RosPatrol.Planning.Learning;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Plans;

// What is learned is collected as it comes, and reaches the policy between visits.
public sealed partial class Planner
{
    /// <summary>Rates are pooled whenever the visits have grown by this part, and at least once a round.</summary>
    private const double PoolingGrowth = 1.0 / 8;

    // After so many visits the pool hardly moves, and pooling in every round would only slow a long simulation.
    private const long SettledVisits = 20_000;
    private const int SettledRounds = 16;

    private readonly List<PatrolStation> _learnedOf = [];
    private readonly BoutGauge _bouts = new();
    private readonly LocalTime _localTime = new();
    private bool _legsLearned;
    private double _quietestRate = double.PositiveInfinity;
    private int _learnedSinceSurvey;
    private long _visitsLearned;
    private long _nextPoolingAt;
    private bool _eventsDeferred;

    /// <param name="unixS">The middle of the visit, where it is known.</param>
    internal void Learn(PatrolStation station, int events, double watchedS, double? unixS = null)
    {
        station.Learner.Observe(events, watchedS, unixS is { } moment ? _localTime.SecondsOfDay(moment, Mission.Hours?.Zone) : null);
        NoteNews(station);

        // This goes by the visits alone, so that a log's replay comes to the same estimates.
        if (watchedS > 0 && ++_visitsLearned >= _nextPoolingAt)
        {
            var mostVisits = Stations.Count * (_visitsLearned < SettledVisits ? 1 : SettledRounds);
            _nextPoolingAt = _visitsLearned + (long)Math.Min(PoolingGrowth * _visitsLearned, mostVisits);
            PoolRates();
        }
    }

    /// <summary>What to note a visit's events in, for <see cref="LearnBouts"/>.</summary>
    internal Recurrence RecurrenceAt(PatrolStation station) => new(AdaptiveSettings.LingerS(station.Planned?.Rate ?? station.Learner.Rate, Route));

    internal void LearnBouts(in Recurrence visit, double endS)
    {
        var before = _bouts.InBouts;
        _bouts.Add(visit, endS);
        if (_bouts.InBouts != before)
        {
            NoteNewsOfAll();
        }
    }

    /// <summary>Events will be found only afterwards, so no policy can learn to wait for them.</summary>
    internal void DeferEvents()
    {
        _eventsDeferred = true;
        SetDemands();
    }

    internal void LearnLeg(PatrolStation from, PatrolStation to, double seconds)
    {
        if (IsInRound(from) && IsInRound(to))
        {
            _legsLearned |= _router.ObserveLeg(from.Id, to.Id, seconds);
        }
    }

    /// <summary>Lets what was learned reach the policy. Call it between visits only, or a quiet hold would keep lengthening itself.</summary>
    internal void ApplyLearning()
    {
        _learnedSinceSurvey += _learnedOf.Count;
        if (_learnedSinceSurvey >= Stations.Count)
        {
            SurveyRates();
        }

        foreach (var station in _learnedOf)
        {
            station.HasNews = false;
            if (IsInRound(station) && PutIn(station))
            {
                Revise();
            }
        }

        if (Mission.Learning && _faint.Review(Stations, _learnedOf.Count))
        {
            SetDemands();
        }

        _learnedOf.Clear();
        if (_legsLearned)
        {
            _legsLearned = false;
            FollowRoute();
        }
    }

    private Demand LearnedDemand(PatrolStation station, double leastS, double greatestS)
    {
        var learner = station.Learner;
        var demand = Mission.Learning ? learner.Demand(leastS, greatestS, _quietestRate) : new Demand(station.FirstGuess, leastS, greatestS);

        // Patience changes with most visits, which would have the other policies solve again for nothing.
        return Mission.Policy is not AdaptiveSettings ? demand
            : _eventsDeferred || _bouts.InBouts ? demand with { Patience = 0 }
            : Mission.Learning ? demand with { Patience = learner.Patience(demand.Rate) }
            : demand with { Patience = learner.IsSilent ? 1 : demand.Patience };
    }

    private void PoolRates()
    {
        RatePool.Share([.. Stations.Where(station => station.Station.Enabled).Select(station => (station.Learner, station.Station.Rate))]);
        NoteNewsOfAll();
    }

    private void NoteNewsOfAll()
    {
        for (var index = 0; index < Stations.Count; index++)
        {
            NoteNews(Stations[index]);
        }
    }

    private void NoteNews(PatrolStation station)
    {
        if (!station.HasNews)
        {
            station.HasNews = true;
            _learnedOf.Add(station);
        }
    }

    /// <summary>Finds the quietest station, about once a round. One that has a greatest hold counts as no quieter than that hold.</summary>
    private void SurveyRates()
    {
        (_quietestRate, _learnedSinceSurvey) = (double.PositiveInfinity, 0);
        for (var index = 0; index < Stations.Count; index++)
        {
            if (Stations[index] is { Planned: { } demand } station)
            {
                _quietestRate = Math.Min(_quietestRate, Math.Max(station.Learner.ProvenRate, 1 / demand.GreatestHoldS));
            }
        }
    }
}

namespace RosPatrol.Executive.Plans;

// What is learned is collected as it comes, and reaches the policy between visits.
public sealed partial class Planner
{
    private readonly List<PatrolStation> _learnedOf = [];
    private readonly LocalTime _localTime = new();
    private bool _legsLearned;
    private double _quietestRate = double.PositiveInfinity;
    private int _learnedSinceSurvey;

    /// <param name="unixS">The middle of the visit, where it is known.</param>
    internal void Learn(PatrolStation station, int events, double watchedS, double? unixS = null)
    {
        station.Learner.Observe(events, watchedS, unixS is { } moment ? _localTime.SecondsOfDay(moment, Mission.Hours?.Zone) : null);
        if (!station.HasNews)
        {
            station.HasNews = true;
            _learnedOf.Add(station);
        }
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

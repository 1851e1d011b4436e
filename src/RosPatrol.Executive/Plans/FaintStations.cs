using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Plans;

/// <summary>Remembers which stations count as faint while their rates are learned, so that an estimate near the line cannot flap across it.</summary>
internal sealed class FaintStations
{
    private Dictionary<PatrolStation, bool> _verdicts = [];
    private int _visitsSinceReview;

    /// <summary>Null until it has been reviewed, and for a station with no greatest hold, which is never out of reach.</summary>
    public bool? VerdictOn(PatrolStation station) => _verdicts.TryGetValue(station, out var faint) ? faint : null;

    public void Forget(PatrolStation station) => _verdicts.Remove(station);

    /// <summary>Judges the planned rates about once a round, and tells whether a verdict has changed.</summary>
    public bool Review(IReadOnlyList<PatrolStation> stations, int visits)
    {
        _visitsSinceReview += visits;
        if (_visitsSinceReview < stations.Count)
        {
            return false;
        }

        _visitsSinceReview = 0;
        if (!stations.Any(HasGreatestHold))
        {
            return false;
        }

        PatrolStation[] planned = [.. stations.Where(station => station.Planned is not null)];
        _verdicts = planned.Zip(Faintness.Review([.. planned.Select(station => station.Planned!.Value)]))
            .Where(verdict => HasGreatestHold(verdict.First))
            .ToDictionary();
        return planned.Any(station => station.Planned!.Value.Faint != VerdictOn(station));
    }

    private static bool HasGreatestHold(PatrolStation station) => station.Planned?.GreatestHoldS < double.PositiveInfinity;
}

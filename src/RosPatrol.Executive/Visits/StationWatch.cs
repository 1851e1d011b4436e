using RosPatrol.Executive.Plans;

namespace RosPatrol.Executive.Visits;

/// <summary>What one visit has seen of one station.</summary>
public sealed class StationWatch
{
    private Evidence _evidence;

    internal StationWatch(StationVisit visit, PatrolStation station, double mergeS) =>
        (Visit, Station, _evidence) = (visit, station, new Evidence(mergeS, station.Bursts.UsualGapS, visit.Rule.HoldS));

    public StationVisit Visit { get; }

    public PatrolStation Station { get; }

    public int Events { get; private set; }

    /// <summary>The events that began within <see cref="EvidenceS"/>.</summary>
    public int EvidenceEvents => _evidence.Events;

    /// <summary>The time watched in which a new event could have been told apart.</summary>
    public double EvidenceS => Math.Max(0, Visit.WatchedS - _evidence.BlindS(Visit.WatchedS));

    /// <summary>Notes a detection, and tells whether it is evidence.</summary>
    /// <param name="isNew">Whether it begins an event.</param>
    internal bool Add(double intoVisitS, bool isNew)
    {
        if (isNew)
        {
            Events++;
            Station.Events++;
            Visit.NoteEvent(intoVisitS);
        }

        return _evidence.Add(intoVisitS, isNew);
    }
}

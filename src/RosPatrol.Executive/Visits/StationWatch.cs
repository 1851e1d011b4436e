using RosPatrol.Executive.Plans;

namespace RosPatrol.Executive.Visits;

/// <summary>What one visit has seen of one station.</summary>
public sealed class StationWatch
{
    private Evidence _evidence;
    private Recurrence _recurrence;

    internal StationWatch(StationVisit visit, PatrolStation station, Planner planner)
    {
        (Visit, Station) = (visit, station);
        _evidence = new Evidence(planner.Mission.MergeS, station.Bursts.UsualGapS, visit.Rule.HoldS);
        _recurrence = planner.RecurrenceAt(station);
    }

    public StationVisit Visit { get; }

    public PatrolStation Station { get; }

    public int Events { get; private set; }

    /// <summary>The events that began within <see cref="EvidenceS"/>.</summary>
    public int EvidenceEvents => _evidence.Events;

    /// <summary>The time watched in which a new event could have been told apart.</summary>
    public double EvidenceS => Math.Max(0, Visit.WatchedS - _evidence.BlindS(Visit.WatchedS));

    internal Recurrence Recurrence => _recurrence;

    /// <summary>Notes a detection, and tells whether it is evidence.</summary>
    /// <param name="isNew">Whether it begins an event.</param>
    internal bool Add(double intoVisitS, bool isNew)
    {
        if (isNew)
        {
            Events++;
            Station.Events++;
            _recurrence.Add(intoVisitS);
            Visit.NoteEvent(intoVisitS);
        }

        return _evidence.Add(intoVisitS, isNew);
    }
}

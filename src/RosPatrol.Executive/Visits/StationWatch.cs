using RosPatrol.Executive.Plans;

namespace RosPatrol.Executive.Visits;

/// <summary>What one visit has seen of one station.</summary>
/// <remarks>
/// When detections are merged, a new event cannot be told apart just after a detection, nor just after arriving, when a burst may be
/// under way already. Leaving those times, and what they showed, out of the evidence keeps the rate unbiased.
/// </remarks>
public sealed class StationWatch
{
    private readonly double _leadInS;
    private double _blindS;
    private double _blindUntilS;

    internal StationWatch(StationVisit visit, PatrolStation station, double mergeS)
    {
        Visit = visit;
        Station = station;
        _leadInS = _blindS = _blindUntilS = Math.Min(Math.Min(mergeS, 3 * station.Bursts.UsualGapS), visit.Rule.HoldS / 2);
    }

    public StationVisit Visit { get; }

    public PatrolStation Station { get; }

    public int Events { get; private set; }

    /// <summary>The events that began within <see cref="EvidenceS"/>.</summary>
    public int EvidenceEvents { get; private set; }

    /// <summary>The time watched in which a new event could have been told apart.</summary>
    public double EvidenceS => Math.Max(0, Visit.WatchedS - _blindS + Math.Max(0, _blindUntilS - Visit.WatchedS));

    /// <summary>Counts an event, and tells whether it is evidence.</summary>
    internal bool Count(double intoVisitS)
    {
        var isEvidence = intoVisitS >= _leadInS;
        Events++;
        EvidenceEvents += isEvidence ? 1 : 0;
        Station.Events++;
        Visit.NoteEvent(intoVisitS);
        return isEvidence;
    }

    internal void Blind(double fromS, double forS)
    {
        if (fromS + forS > _blindUntilS)
        {
            _blindS += fromS + forS - Math.Max(fromS, _blindUntilS);
            _blindUntilS = fromS + forS;
        }
    }
}

using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Visits;

namespace RosPatrol.Executive.Events;

/// <summary>What a detector reports.</summary>
/// <param name="Time">When it happened, on the patrol's clock.</param>
/// <param name="Station">Where it happened; null for wherever the robot was then.</param>
/// <param name="Id">Lets a repeat be recognised.</param>
public readonly record struct Detection(double Time, string? Station = null, string? Id = null);

public enum DetectionOutcome
{
    /// <summary>An event at a station that was being watched.</summary>
    Counted,

    /// <summary>An event at a moment when the robot was between stations, or at another than the one named.</summary>
    Unwatched,

    /// <summary>Part of an event that has been reported already.</summary>
    Merged,

    /// <summary>Its id has been seen before.</summary>
    Repeated,
}

/// <summary>A new event.</summary>
/// <param name="Watch">The watch that it counts towards; null when it does not count.</param>
public readonly record struct SeenEvent(Detection Detection, StationWatch? Watch)
{
    public PatrolStation? Station => Watch?.Station;
}

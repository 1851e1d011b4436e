using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Visits;

namespace RosPatrol.Executive;

/// <summary>Is told what happens, on the executive's thread and as it happens. It must not call back into the patrol's inputs.</summary>
public interface IPatrolObserver
{
    void ActivityChanged(double time, Activity activity)
    {
    }

    /// <summary>The robot is at the visit's station, for the first time or again.</summary>
    void WatchBegan(double time, StationVisit visit)
    {
    }

    /// <summary>An unbroken time at the station is over.</summary>
    void WatchEnded(double began, double ended, StationVisit visit)
    {
    }

    /// <summary>A visit that was arrived at is over, and its stations have learned from it.</summary>
    void VisitEnded(double time, StationVisit visit)
    {
    }

    /// <summary>A new event, which may belong to a visit that is over.</summary>
    void EventSeen(in SeenEvent seen)
    {
    }

    /// <summary>A leg was travelled in one go.</summary>
    void LegTravelled(double time, PatrolStation from, PatrolStation to, double seconds)
    {
    }

    /// <summary>A try at reaching a station has failed. After the last, <see cref="PatrolStation.SetAsideReason"/> is set.</summary>
    void LegFailed(double time, PatrolStation station, string reason, double lostS)
    {
    }
}

using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Visits;

namespace RosPatrol.Node;

/// <summary>Tells several observers.</summary>
internal sealed class Observers(List<IPatrolObserver> all) : IPatrolObserver
{
    public void ActivityChanged(double time, Activity activity) => all.ForEach(observer => observer.ActivityChanged(time, activity));

    public void WatchBegan(double time, StationVisit visit) => all.ForEach(observer => observer.WatchBegan(time, visit));

    public void WatchEnded(double began, double ended, StationVisit visit) => all.ForEach(observer => observer.WatchEnded(began, ended, visit));

    public void VisitEnded(double time, StationVisit visit) => all.ForEach(observer => observer.VisitEnded(time, visit));

    public void EventSeen(in SeenEvent seen)
    {
        foreach (var observer in all)
        {
            observer.EventSeen(seen);
        }
    }

    public void LegTravelled(double time, PatrolStation from, PatrolStation to, double seconds) =>
        all.ForEach(observer => observer.LegTravelled(time, from, to, seconds));

    public void LegFailed(double time, PatrolStation station, string reason, double lostS) =>
        all.ForEach(observer => observer.LegFailed(time, station, reason, lostS));
}

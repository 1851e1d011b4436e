using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Executive.Visits;
using RosPatrol.Formats.Units;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Tells the patrol's story in the ROS log: a line for each visit, failed leg and interruption.</summary>
internal sealed class Narrator(ILogger logger) : IPatrolObserver
{
    private (Activity Kind, FlightStage? WayHome) _told;

    public void VisitEnded(double time, StationVisit visit) => logger.LogInformation(
        "Watched {Station} for {Time} and saw {Events}.",
        visit.Station.Name,
        Readable.Duration(visit.WatchedS),
        Readable.Count(visit.Watches.ToArray().Sum(watch => watch.Events), "event"));

    public void EventSeen(in SeenEvent seen) => logger.LogDebug("An event at {Station}.", seen.Station?.Name ?? "no station that was being watched");

    public void LegFailed(double time, PatrolStation station, string reason, double lostS) => logger.LogWarning(
        "{Station} was not reached: {Reason}. {Next}", station.Name, reason, station.SetAsideReason is null ? "Trying again." : "It is set aside for now.");

    /// <summary>Says when the patrol starts, stops or goes on. Why it waits is a matter of health, and told there.</summary>
    /// <param name="caughtUp">Whether the report allows for what the vehicle was last told.</param>
    public void Tell(Patrol patrol, VehicleReport vehicle, bool caughtUp)
    {
        var kind = patrol.Activity == Activity.Holding ? Activity.Travelling : patrol.Activity;
        var now = (kind, patrol.IsHomeward ? vehicle.Flight?.Stage : null);
        if (now == _told || (patrol.IsHomeward && (!caughtUp || vehicle.IsAsked)))
        {
            return;
        }

        _told = now;
        if (kind != Activity.Waiting)
        {
            logger.LogInformation("{Status}.", StatusWords.Of(patrol, vehicle));
        }
    }
}

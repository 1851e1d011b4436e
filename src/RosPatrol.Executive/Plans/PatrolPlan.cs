using RosPatrol.Executive.Sorties;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Plans;

/// <summary>One round and what to expect of it. Delays, ages and events seen are in calendar time, with charging and off hours in them.</summary>
/// <param name="PeriodS">The holds and the travel, without breaks. Infinite when the robot stays in one place, and 0 with no station.</param>
/// <param name="TravelLowerBoundS">No order has less travel than this; known when the order was searched for.</param>
/// <param name="Stations">The stations in the round, as listed.</param>
public sealed record PatrolPlan(
    double PeriodS,
    double TravelS,
    double? TravelLowerBoundS,
    IReadOnlyList<PlannedVisit> Visits,
    IReadOnlyList<PlannedStation> Stations)
{
    /// <summary>Null when nothing breaks the patrol off: the mission has no hours and no recharge.</summary>
    public Timetable? Timetable { get; init; }

    /// <summary>The mean length of a round, breaks included.</summary>
    public double CalendarPeriodS => PeriodS * (Timetable?.Stretch ?? 1);

    public double MaxExpectedDelayS => Stations.Count == 0 ? 0 : Stations.Max(station => station.ExpectedDelayS);

    /// <summary>What the policies make least: the greatest of the delays, each times its station's weight.</summary>
    public double MaxWeightedDelayS => Stations.Count == 0 ? 0 : Stations.Max(station => station.Demand.Weight * station.ExpectedDelayS);

    public double MaxExpectedAgeS => Stations.Count == 0 ? 0 : Stations.Max(station => station.ExpectedAgeS);

    public double SeenPerS => Stations.Sum(station => station.SeenPerS);

    /// <summary>The holds during which each station is watched, in the order of the round.</summary>
    public ILookup<PatrolStation, double> HoldsByStation() => Visits
        .SelectMany(visit => visit.AlsoWatched.Prepend(visit.Station), (visit, station) => (station, visit.HoldS))
        .ToLookup(watch => watch.station, watch => watch.HoldS);
}

/// <param name="HoldS">The mean stay, which is the rule's own unless an event can end it sooner.</param>
/// <param name="LegS">The travel time to the next visit.</param>
public sealed record PlannedVisit(PatrolStation Station, IReadOnlyList<PatrolStation> AlsoWatched, LeaveRule Rule, double HoldS, double LegS);

public sealed record PlannedStation(PatrolStation Station, Demand Demand, double ExpectedDelayS, double Share, double SeenPerS, bool Pinned)
{
    /// <summary>The time-average of the time since its last seen event.</summary>
    public double ExpectedAgeS { get; init; }

    /// <summary>Whether it is pinned, and so quiet beside the others that the plan leaves its delay out of account.</summary>
    public bool OutOfReach { get; init; }
}

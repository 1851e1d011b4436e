using RosPatrol.Executive;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Executive.Visits;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Describes a patrol in the node's messages.</summary>
internal static class PatrolMessages
{
    public static PlanMessage Plan(Patrol patrol, Header header)
    {
        var plan = patrol.Planner.Plan;
        return new(
            header,
            patrol.Planner.Mission.Policy.Name,
            OrZero(plan.PeriodS),
            plan.TravelS,
            plan.MaxExpectedDelayS,
            double.IsInfinity(plan.PeriodS),
            plan.Visits.Select(Describe).ToArray(),
            DescribeStations(patrol, plan));
    }

    public static WeightsMessage Weights(Patrol patrol) => new(
        [.. patrol.Planner.Mission.Stations.Where(station => station.Weight != 1).Select(station => new StationWeightMessage(station.Name, station.Weight))]);

    public static WaypointMessage Waypoint(StationVisit visit, Goal goal, Header header) => new(
        header,
        visit.Station.Name,
        new Pose(ToPoint(goal.Position), Quaternion.FromYaw(goal.Yaw ?? 0)),
        OrZero(visit.Rule.HoldS),
        double.IsInfinity(visit.Rule.HoldS),
        (uint)visit.Rule.Quota,
        [.. visit.Watches[1..].ToArray().Select(watch => watch.Station.Name)]);

    public static StatusMessage Status(Patrol patrol, VehicleReport vehicle, Header header) => new(
        header,
        patrol.Activity,
        StatusWords.Of(patrol, vehicle),
        patrol.Visit?.Station.Name ?? "",
        patrol.Memory.HeldS,
        OrZero(patrol.Visit?.RemainingS ?? 0),
        (ulong)patrol.Rounds);

    public static Point ToPoint(Position? position) => position is var (x, y, z) ? new(x, y, z) : new(double.NaN, double.NaN, double.NaN);

    private static PlanVisitMessage Describe(PlannedVisit visit) =>
        new(visit.Station.Name, OrZero(visit.HoldS), visit.AlsoWatched.Count == 0 ? [] : [.. visit.AlsoWatched.Select(other => other.Name)]);

    /// <summary>The plan's stations are some of the mission's, in the same order.</summary>
    private static PlanStationMessage[] DescribeStations(Patrol patrol, PatrolPlan plan)
    {
        var (rows, next) = (new PlanStationMessage[patrol.Planner.Stations.Count], 0);
        foreach (var (index, station) in patrol.Planner.Stations.Index())
        {
            var planned = next < plan.Stations.Count && plan.Stations[next].Station == station ? plan.Stations[next++] : null;
            rows[index] = Describe(station, planned, patrol.Frame.PositionOf(station.Station));
        }

        return rows;
    }

    private static PlanStationMessage Describe(PatrolStation station, PlannedStation? planned, Position? position) => new(
        station.Name,
        planned is not null ? StationState.Active : station.Station.Enabled ? StationState.SetAside : StationState.Disabled,
        ToPoint(position),
        (planned?.Demand.Rate ?? station.Learner.Rate) * 3600,
        planned?.ExpectedDelayS ?? 0,
        planned?.Share ?? 0);

    private static double OrZero(double seconds) => double.IsFinite(seconds) ? seconds : 0;
}

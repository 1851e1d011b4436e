using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Views.Assessment;

/// <summary>What a user should know about a plan before anyone flies it.</summary>
internal static class PlanWarnings
{
    private const double MonthS = 30 * 86_400;

    public static IEnumerable<string> Of(Planner planner) => new[]
    {
        NoRecharge(planner), OutOfRange(planner), Sparse(planner.Plan), OutOfReach(planner.Plan), Capped(planner), Far(planner.Mission),
    }.OfType<string>();

    /// <summary>What holds for all robots is said once.</summary>
    public static IEnumerable<string> Of(FleetPlan fleet)
    {
        var routes = fleet.Robots.Select(its => (its.Robot, (IReadOnlyList<string>)[.. its.Planner.Plan.Visits.Select(visit => visit.Station.Name)]));
        return fleet.Robots.SelectMany(its => Of(its.Planner), (its, warning) => (its.Robot.Name, Warning: warning))
            .GroupBy(each => each.Warning, each => each.Name)
            .Select(robots => robots.Count() == fleet.Robots.Count ? robots.Key : $"{Notes.List([.. robots])}: {robots.Key}")
            .Append(CrossingWarning.Of(fleet.Site, routes))
            .OfType<string>();
    }

    private static string? NoRecharge(Planner planner)
    {
        if (planner.Mission is not { EnduranceS: { } enduranceS, Recharge: null })
        {
            return null;
        }

        var tooLong = planner.Plan.PeriodS is var periodS && periodS > enduranceS && double.IsFinite(periodS)
            ? $"one round takes {Readable.Duration(periodS)}, which is longer than the endurance of {Readable.Duration(enduranceS)}. The"
            : "the";
        return $"{tooLong} robot will have to recharge, so the delays will be longer than shown. {BatterySection.AddRecharge}";
    }

    private static string? OutOfRange(Planner planner) => planner.RangeFault() is { } fault ? $"{fault.Message}, or the patrol will get no further." : null;

    private static string? Sparse(PatrolPlan plan)
    {
        var sparse = plan.Stations.Where(station => station.SeenPerS * MonthS < 1).OrderBy(station => station.SeenPerS).ToArray();
        return sparse.Length == 0
            ? null
            : $"events are so sparse that one robot will hardly see them: under one a month at {Names(sparse)}, "
                + $"and as few as one in {Readable.Duration(1 / sparse[0].SeenPerS)}. Patrol fewer stations, or leave fixed sensors there.";
    }

    private static string? OutOfReach(PatrolPlan plan) => plan.Stations.Where(station => station.OutOfReach).ToArray() is [_, ..] lost
        ? $"out of reach: the greatest hold keeps {Names(lost)} from a fair share of the events, at a rate far below the others'. "
            + "The rest are planned as if it were travel. Raise hold.max if that matters."
        : null;

    private static string? Capped(Planner planner)
    {
        var plan = planner.Plan;
        PlannedStation[] reached = [.. plan.Stations.Where(station => !station.OutOfReach)];
        var holdsS = plan.Visits.ToLookup(visit => visit.Station, visit => visit.Rule.HoldS);
        PlannedStation[] capped = [.. reached.Where(station => holdsS[station.Station].Any(holdS => holdS > 0.999 * station.Demand.GreatestHoldS))];
        if (capped.Length == 0 || plan.Visits.Count < 2)
        {
            return null;
        }

        var (bound, free) = (WorstS(station => station.Demand), WorstS(Lifted));
        return bound < 1.1 * free
            ? null
            : $"the greatest hold keeps {Names(capped)} from a fair share of the events unless the other holds are cut short too. "
                + $"It lengthens the worst delay by {Readable.Percent((bound / free) - 1)}; raise hold.max if that matters.";

        Demand Lifted(PlannedStation station) => station.OutOfReach ? station.Demand : station.Demand with { GreatestHoldS = double.PositiveInfinity };

        double WorstS(Func<PlannedStation, Demand> demandOf) =>
            PlanOutlook.PolicyFor(planner, demandOf).Forecast().Stations.Max(station => station.OutOfReach ? 0 : station.Weight * station.ExpectedDelayS);
    }

    private static string? Far(Mission mission)
    {
        var points = mission.Stations.Select(station => station.Place).OfType<GeoPlace>();
        if ((mission.Origin ?? points.FirstOrDefault()?.Point) is not { } start)
        {
            return null;
        }

        string[] far =
        [
            .. from station in mission.Stations
               where station.Place is GeoPlace && StationChecks.Distance(new GeoPlace(start), station.Place) > StationChecks.FarM
               select station.Name,
        ];
        return far.Length == 0
            ? null
            : $"more than {Readable.Length(StationChecks.FarM)} from the {(mission.Origin is null ? "first station" : "origin")}: {Notes.List(far)}. "
                + "Are lat and lon swapped?";
    }

    private static string Names(PlannedStation[] stations) => Notes.List([.. stations.Select(station => station.Station.Name)]);
}

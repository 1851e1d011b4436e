using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Views.Assessment;

internal static class PlanOutlook
{
    /// <summary>Judges a planner's present plan, on a copy of its policy.</summary>
    public static Outlook Of(Planner planner)
    {
        var demands = planner.Plan.Stations.ToDictionary(station => station.Station.Id, station => station.Demand);
        return Outlook.Of(PolicyFor(planner, station => station.Demand), planner.Route, id => demands[id]);
    }

    /// <summary>A copy of the planner's policy, with these demands.</summary>
    public static IPolicy PolicyFor(Planner planner, Func<PlannedStation, Demand> demandOf)
    {
        var policy = planner.Mission.Policy.Create();
        foreach (var station in planner.Plan.Stations)
        {
            policy.Set(station.Station.Id, demandOf(station));
        }

        policy.Follow(planner.Route);
        return policy;
    }

    /// <summary>The best that a waypoint follower does under the same limits, weights, battery and hours.</summary>
    public static PatrolPlan EqualHolds(Planner planner) => planner.PlanIf(planner.Mission with { Policy = new EqualHoldSettings() });

    public static bool IsWeighted(this PatrolPlan plan) => plan.Stations.Any(station => station.Demand.Weight != 1);

    /// <summary>By what fraction the worst weighted delay is longer than another plan's, to the tenth of a percent that is shown.</summary>
    public static double DelayChangeFrom(this PatrolPlan plan, PatrolPlan other) => Math.Round((plan.MaxWeightedDelayS / other.MaxWeightedDelayS) - 1, 3);

    public static string InWords(double change) => change == 0 ? "the same" : $"{Readable.Percent(Math.Abs(change))} {(change < 0 ? "shorter" : "longer")}";
}

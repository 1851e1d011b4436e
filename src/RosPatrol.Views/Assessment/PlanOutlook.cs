using RosPatrol.Executive.Plans;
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

    /// <summary>By what fraction the worst delay is longer than with equal holds, to the tenth of a percent that is shown.</summary>
    public static double DelayChangeFrom(this PatrolPlan plan, Outlook outlook) =>
        Math.Round((plan.MaxWeightedDelayS / outlook.EqualHold.WorstWeightedDelayS) - 1, 3);
}

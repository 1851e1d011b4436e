using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Views.Assessment;

internal static class PlanOutlook
{
    /// <summary>Judges a planner's present plan, on a copy of its policy.</summary>
    public static Outlook Of(Planner planner)
    {
        var demands = planner.Plan.Stations.ToDictionary(station => station.Station.Id, station => station.Demand);
        var policy = planner.Mission.Policy.Create();
        foreach (var (id, demand) in demands)
        {
            policy.Set(id, demand);
        }

        policy.Follow(planner.Route);
        return Outlook.Of(policy, planner.Route, id => demands[id]);
    }

    /// <summary>By what fraction the worst delay is longer than with equal holds, to the tenth of a percent that is shown.</summary>
    public static double DelayChangeFrom(this PatrolPlan plan, Outlook outlook) => Math.Round((plan.MaxExpectedDelayS / outlook.EqualHold.WorstDelayS) - 1, 3);
}

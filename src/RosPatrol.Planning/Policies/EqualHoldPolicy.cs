namespace RosPatrol.Planning.Policies;

/// <summary>The best that a plain waypoint follower can do: one hold for all stations, chosen for the least worst delay.</summary>
public sealed record EqualHoldSettings : PolicySettings
{
    public override string Name => "equal";

    internal override Policy CreateKind() => new EqualHoldPolicy();
}

internal sealed class EqualHoldPolicy : Policy
{
    private double _holdS;

    protected override void Solve()
    {
        // Of the stations that share their limits, and so their hold, the quietest has the longest delay.
        var classes = DemandsOnRoute()
            .GroupBy(demand => (demand.LeastHoldS, demand.GreatestHoldS))
            .Select(group => (Quietest: group.MinBy(demand => demand.Rate), Count: group.Count()))
            .ToArray();
        var longestGapS = 1 / classes.Min(each => each.Quietest.Rate);
        var shortestS = Route.TravelS > 0 ? Math.Min(Route.TravelS / Route.Stations.Count, longestGapS) / 10 : HoldBalance.ShortestHoldS;
        _holdS = Minimum.Of(WorstDelayS, shortestS, shortestS + Route.TravelS + (10 * longestGapS));

        double WorstDelayS(double commonS)
        {
            var periodS = Route.TravelS + classes.Sum(each => each.Count * Within(each.Quietest, commonS));
            return classes.Max(each => Poisson.DelayS(each.Quietest.Rate, Within(each.Quietest, commonS), periodS));
        }
    }

    protected override Visit Plan(int index) => new(Route.Stations[index], new LeaveRule(Within(Demands[Route.Stations[index]], _holdS)));

    protected override bool Pins(int station) => _holdS > Demands[station].GreatestHoldS;

    private static double Within(Demand demand, double holdS) => Math.Clamp(holdS, demand.LeastHoldS, demand.GreatestHoldS);
}

namespace RosPatrol.Planning.Policies;

/// <summary>The best that a plain waypoint follower can do: one hold for all stations, chosen for the least worst delay.</summary>
public sealed record EqualHoldSettings : PolicySettings
{
    public override string Name => "equal";

    /// <summary>The hold, before each station's limits; null for the best.</summary>
    public double? HoldS { get; init; }

    internal override Policy CreateKind() => new EqualHoldPolicy(HoldS);
}

internal sealed class EqualHoldPolicy(double? givenS) : Policy
{
    private double _holdS;

    /// <summary>The one hold, before each station's limits, that gives the least worst delay.</summary>
    public static double BestHoldS(Demand[] demands, double travelS)
    {
        // Of the stations that share their weight and their limits, and so their hold, the quietest has the longest delay.
        var classes = demands
            .GroupBy(demand => (demand.LeastHoldS, demand.GreatestHoldS, demand.Weight))
            .Select(group => (Quietest: group.MinBy(demand => demand.Rate), Count: group.Count()))
            .ToArray();
        var longestGapS = 1 / classes.Min(each => each.Quietest.Rate);
        var shortestS = Math.Min(
            travelS > 0 ? Math.Min(travelS / demands.Length, longestGapS) / 10 : HoldBalance.ShortestHoldS,
            classes.Min(each => each.Quietest.GreatestHoldS));
        return Minimum.Of(WorstDelayS, shortestS, shortestS + travelS + (10 * longestGapS));

        double WorstDelayS(double commonS)
        {
            var periodS = travelS + classes.Sum(each => each.Count * each.Quietest.Within(commonS));
            return classes.Max(each => each.Quietest.Weight * Poisson.DelayS(each.Quietest.Rate, each.Quietest.Within(commonS), periodS));
        }
    }

    protected override void Solve() => _holdS = givenS ?? BestHoldS(DemandsOnRoute(), Route.TravelS);

    protected override Visit Plan(int index) => new(Route.Stations[index], new LeaveRule(Demands[Route.Stations[index]].Within(_holdS)));

    protected override bool Pins(int station) => _holdS > 1.01 * Demands[station].GreatestHoldS;
}

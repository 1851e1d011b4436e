namespace RosPatrol.Planning.Policies;

/// <summary>A station, and how often a round visits it.</summary>
internal readonly record struct Claim(Demand Demand, int Visits);

/// <summary>
/// The holds where the paper's closed form does not apply: under hold limits or weights, with long gaps penalised,
/// or with stations visited several times.
/// </summary>
/// <param name="HoldsS">The length of one visit at each station, in the order of the demands.</param>
/// <param name="Pinned">The places of those that would be held clearly longer but for their greatest hold.</param>
internal sealed record HoldBalance(double[] HoldsS, int[] Pinned)
{
    /// <summary>Without travel the best holds would shrink to nothing, so the shortest is then this long.</summary>
    public const double ShortestHoldS = 1;

    /// <param name="visits">How often each station is visited in a round; null for once.</param>
    public static HoldBalance Of(Demand[] demands, int[]? visits, double travelS, bool penaliseLongGaps = false)
    {
        Claim[] claims = [.. demands.Select((demand, place) => new Claim(demand, visits?[place] ?? 1))];
        var wantedS = WantedS(claims, Faintness.Of(demands), travelS, penaliseLongGaps);
        return new HoldBalance(
            [.. demands.Select((demand, place) => demand.Within(wantedS[place]))],
            [.. Enumerable.Range(0, demands.Length).Where(place => wantedS[place] > 1.01 * demands[place].GreatestHoldS)]);
    }

    // A faint station at its greatest hold is out of reach, and counts as travel. Left in the objective it would set the worst delay,
    // and the search would starve all the others to shorten the round.
    private static double[] WantedS(Claim[] claims, bool[] faint, double travelS, bool penaliseLongGaps)
    {
        var isWeighted = claims.Any(claim => claim.Demand.Weight != claims[0].Demand.Weight);
        List<int> outOfReach = [.. Enumerable.Range(0, claims.Length).Where(place => faint[place] && double.IsFinite(claims[place].Demand.GreatestHoldS))];
        while (true)
        {
            var leftOut = outOfReach.ToHashSet();
            Claim[] open = [.. claims.Where((_, place) => !leftOut.Contains(place))];
            var awayS = travelS + outOfReach.Sum(place => claims[place].Visits * claims[place].Demand.GreatestHoldS);
            Func<Claim, double> holdOf = open.Length == 0 ? _ => double.PositiveInfinity
                : isWeighted ? WeightedHolds.Solve(open, awayS, penaliseLongGaps)
                : penaliseLongGaps ? EqualShares.Solve(open, awayS, true)
                : SharesOrEqualHolds(open, awayS);
            double[] wantedS = [.. claims.Select(holdOf)];
            if (outOfReach.RemoveAll(place => wantedS[place] < claims[place].Demand.GreatestHoldS) == 0)
            {
                return wantedS;
            }
        }
    }

    // Under one pair of limits for all, equal shares never lose to equal holds. Under limits of the stations' own they may, by a hair.
    private static Func<Claim, double> SharesOrEqualHolds(Claim[] claims, double awayS)
    {
        var shares = EqualShares.Solve(claims, awayS, false);
        var demands = Array.ConvertAll(claims, claim => claim.Demand);
        if (claims.Any(claim => claim.Visits > 1) || !DemandTotals.Of(demands).LimitsDiffer)
        {
            return shares;
        }

        var commonS = EqualHoldPolicy.BestHoldS(demands, awayS);
        return WorstDelayS(_ => commonS) < WorstDelayS(shares) * (1 - 1e-9) ? _ => commonS : shares;

        double WorstDelayS(Func<Claim, double> holdOf)
        {
            var periodS = awayS + claims.Sum(claim => claim.Demand.Within(holdOf(claim)));
            return claims.Max(claim => Poisson.DelayS(claim.Demand.Rate, claim.Demand.Within(holdOf(claim)), periodS));
        }
    }
}

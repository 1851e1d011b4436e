namespace RosPatrol.Planning.Policies;

/// <summary>What a plan is worth, and how far it can be trusted. Costs are fractions of the worst delay, weighted where stations have weights.</summary>
/// <param name="EqualHold">What the best single hold for all stations would yield.</param>
/// <param name="RoundsToSettle">Rounds until every station's count has a relative spread of 10%; 0 without a round.</param>
/// <param name="RateErrorCost">The most that the worst delay grows when one rate is 10% lower than planned for.</param>
/// <param name="TravelErrorCost">How much the worst delay grows when travel takes 10% longer than planned for.</param>
/// <param name="SparseStations">The stations that would show fewer than one event a month.</param>
/// <param name="DelayByPeriod">
/// The worst delay when all holds are stretched or shrunk together; empty without a round. Each point is worked out as it is read.
/// </param>
public sealed record Outlook(
    Forecast EqualHold,
    double EqualHoldS,
    double RoundsToSettle,
    double RateErrorCost,
    double TravelErrorCost,
    IReadOnlyList<int> SparseStations,
    IEnumerable<(double PeriodS, double WorstDelayS)> DelayByPeriod)
{
    private const double Error = 0.1;
    private const double MonthS = 30 * 86_400;

    /// <summary>Judges a policy that has these demands set and follows this route.</summary>
    public static Outlook Of(IPolicy policy, Route route, Func<int, Demand> demandOf)
    {
        var equal = new EqualHoldSettings().Create();
        foreach (var station in route.Stations)
        {
            equal.Set(station, demandOf(station));
        }

        equal.Follow(route);
        var (planned, equalHold) = (policy.Forecast(), equal.Forecast());
        Visit[] visits = [.. Enumerable.Range(0, policy.VisitCount).Select(policy.VisitAt)];
        int[] sparse = [.. planned.Stations.Where(station => station.SeenPerS * MonthS < 1).Select(station => station.Station)];
        var equalHoldS = equalHold.MeanHoldsS.CountBy(holdS => holdS).DefaultIfEmpty().MaxBy(each => each.Value).Key;
        if (visits.Length < 2)
        {
            return new Outlook(equalHold, equalHoldS, 0, visits.Length * Error / (1 - Error), 0, sparse, []);
        }

        (double PeriodS, double WorstDelayS) Yield(IEnumerable<Visit> round, double travelS, double rateFactor = 1)
        {
            var forecast = new Forecaster().Of(round, travelS, route, station => rateFactor * demandOf(station).Rate, _ => false);
            return (forecast.PeriodS, forecast.Stations.Max(station => demandOf(station.Station).Weight * station.ExpectedDelayS));
        }

        // With fixed holds a station's delay depends on no other station's rate, so one forecast covers an error at any of them.
        // Under a quota it does, and all rates being low together is the worse case.
        var rateCost = (Yield(visits, planned.TravelS, 1 - Error).WorstDelayS / planned.WorstWeightedDelayS) - 1;
        var travelCost = (Yield(visits, planned.TravelS * (1 + Error)).WorstDelayS / planned.WorstWeightedDelayS) - 1;
        var rounds = Math.Ceiling(1 / (Error * Error * planned.Stations.Min(station => station.SeenPerS) * planned.PeriodS));
        var doublings = visits.Length > 2000 ? 1 : 0.125;
        var curve = Enumerable.Range(0, (int)(6 / doublings) + 1)
            .Select(step => double.Exp2((step * doublings) - 3))
            .Select(factor => Yield(visits.Select(visit => visit with { Rule = Stretched(visit.Rule, factor) }), planned.TravelS));
        return new Outlook(equalHold, equalHoldS, rounds, rateCost, travelCost, sparse, curve);
    }

    private static LeaveRule Stretched(LeaveRule rule, double factor) =>
        new(rule.HoldS * factor, rule.Quota, rule.LingerS * factor, rule.LeastS * factor);
}

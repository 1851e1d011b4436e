namespace RosPatrol.Planning.Policies;

/// <summary>A round that may pass a station several times. Stations are known here by their place on the route.</summary>
/// <param name="Visits">How often each place occurs in <paramref name="Stops"/>.</param>
internal sealed record Walk(int[] Stops, int[] Visits, double TravelS)
{
    private const int MostVisits = 3;

    // Each step of the search costs O(n). This bounds steps × stations, so that a large mission is still planned at once.
    private const int SearchBudget = 30_000;

    public static Walk Once(int stations, double travelS) =>
        new([.. Enumerable.Range(0, stations)], [.. Enumerable.Repeat(1, stations)], travelS);

    /// <summary>
    /// Gives the station with the worst delay one more visit, again and again, and returns the best walk met.
    /// It goes on through worse walks, because a gain often comes only once several stations have their second visit.
    /// </summary>
    public static Walk Search(Route route, Demand[] demands)
    {
        var best = Once(demands.Length, route.TravelS);
        var (walk, leastS) = (best, double.PositiveInfinity);
        for (var steps = SearchBudget / demands.Length; walk is not null && steps >= 0; steps--)
        {
            var (holds, delaysS) = walk.Balance(demands);
            var worstS = delaysS.Max();

            // A greatest hold that binds leaves all delays nearly the same, and it is that station which needs the visit.
            var worst = Enumerable.Range(0, demands.Length)
                .MaxBy(place => delaysS[place] * (holds.HoldsS[place] > 0.999 * demands[place].GreatestHoldS ? 1.05 : 1));

            // The whole tour twice over is the same patrol, and must not win by a rounding error.
            if (worstS < leastS * (1 - 1e-6))
            {
                (best, leastS) = (walk, worstS);
            }

            // A better walk needs another visit for each station that now waits longer than the best allows.
            var hopeless = delaysS.Count(delayS => delayS >= leastS) > steps;
            walk = hopeless || walk.Visits[worst] == MostVisits ? null : walk.WithAnotherVisit(worst, route);
        }

        return best;
    }

    /// <summary>The best holds for this walk, and the delays that they leave, each times its weight.</summary>
    public (HoldBalance Holds, double[] DelaysS) Balance(Demand[] demands)
    {
        var holds = HoldBalance.Of(demands, Visits, TravelS);
        var periodS = TravelS + Stops.Sum(place => holds.HoldsS[place]);
        var delaysS = new double[demands.Length];
        for (var place = 0; place < demands.Length; place++)
        {
            delaysS[place] = demands[place].Weight * Poisson.DelayS(demands[place].Rate, holds.HoldsS[place], periodS / Visits[place]);
        }

        return (holds, delaysS);
    }

    private Walk? WithAnotherVisit(int place, Route route)
    {
        double LegS(int from, int to) => route.LegS(route.Stations[from], route.Stations[to]);
        var (after, detourS) = (-1, double.PositiveInfinity);
        for (var index = 0; index < Stops.Length; index++)
        {
            var (from, to) = (Stops[index], Stops[(index + 1) % Stops.Length]);
            if (from != place && to != place && LegS(from, place) + LegS(place, to) - LegS(from, to) is var extraS && extraS < detourS)
            {
                (after, detourS) = (index, extraS);
            }
        }

        if (after < 0)
        {
            return null;
        }

        int[] visits = [.. Visits];
        visits[place]++;
        return new Walk([.. Stops[..(after + 1)], place, .. Stops[(after + 1)..]], visits, Math.Max(0, TravelS + detourS));
    }
}

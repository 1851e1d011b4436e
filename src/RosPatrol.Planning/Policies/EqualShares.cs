namespace RosPatrol.Planning.Policies;

/// <summary>
/// Lets every station expect the same number of events in a round, as far as its hold limits allow,
/// and finds the number that gives the least worst delay.
/// </summary>
internal sealed class EqualShares(Claim[] claims, double awayS, bool penaliseLongGaps)
{
    private readonly int _mostVisits = claims.Max(claim => claim.Visits);

    /// <param name="awayS">The part of a round that is spent at none of these stations.</param>
    /// <returns>The hold of a visit, before its limits.</returns>
    public static Func<Claim, double> Solve(Claim[] claims, double awayS, bool penaliseLongGaps)
    {
        var events = new EqualShares(claims, awayS, penaliseLongGaps).EventsPerRound();
        return claim => events / claim.Visits / claim.Demand.Rate;
    }

    private static double EventsIn(Claim claim, double holdS) => claim.Demand.Rate * claim.Visits * holdS;

    private double EventsPerRound()
    {
        var (meanGapsS, greatestRate) = (0.0, 0.0);
        var (lowestFloor, highestFloor, lowestCeiling) = (double.PositiveInfinity, 0.0, double.PositiveInfinity);
        foreach (var claim in claims)
        {
            meanGapsS += 1 / claim.Demand.Rate;
            greatestRate = Math.Max(greatestRate, claim.Demand.Rate);
            lowestFloor = Math.Min(lowestFloor, EventsIn(claim, claim.Demand.LeastHoldS));
            highestFloor = Math.Max(highestFloor, EventsIn(claim, claim.Demand.LeastHoldS));
            lowestCeiling = Math.Min(lowestCeiling, EventsIn(claim, claim.Demand.GreatestHoldS));
        }

        var paper = Poisson.BestEventsPerVisit(claims.Length, greatestRate, meanGapsS, awayS);
        if (paper == 0 && highestFloor == 0 && !penaliseLongGaps)
        {
            return Math.Min(lowestCeiling, greatestRate * HoldBalance.ShortestHoldS * _mostVisits);
        }

        if (paper >= highestFloor && paper <= lowestCeiling && _mostVisits == 1 && !penaliseLongGaps)
        {
            return paper;
        }

        var low = Math.Max(Math.Max(lowestFloor, Math.Min(paper / 4, lowestCeiling)), 1e-12);
        var high = Math.Max(highestFloor, _mostVisits * ((2 * paper) + 8));
        return Minimum.Of(WorstDelayBetween(low, high), low, high);
    }

    /// <summary>The worst delay as a function of the events per round. Stations whose limits cannot bind are added up once.</summary>
    private Func<double, double> WorstDelayBetween(double fewestEvents, double mostEvents)
    {
        // Of the stations that expect equally many events in equally many visits, the busiest has the longest delay.
        var (busiestFree, busiest) = (new double[_mostVisits + 1], new double[_mostVisits + 1]);
        var freeGapsS = 0.0;
        List<Limited> limited = [];
        foreach (var claim in claims)
        {
            var ((rate, leastS, greatestS), visits) = claim;
            var (floor, ceiling) = (EventsIn(claim, leastS), EventsIn(claim, greatestS));
            if (floor > fewestEvents || ceiling < mostEvents)
            {
                limited.Add(new Limited(rate, visits, floor, ceiling, DelayOf(rate, leastS, visits), DelayOf(rate, greatestS, visits)));
                continue;
            }

            freeGapsS += 1 / rate;
            busiestFree[visits] = Math.Max(busiestFree[visits], rate);
        }

        return events =>
        {
            busiestFree.CopyTo(busiest, 0);
            var (periodS, worstS) = (awayS + (events * freeGapsS), 0.0);
            foreach (var station in limited)
            {
                periodS += double.MinNative(double.MaxNative(events, station.Floor), station.Ceiling) / station.Rate;
            }

            foreach (var station in limited)
            {
                if (events < station.Floor || events > station.Ceiling)
                {
                    worstS = double.MaxNative(worstS, (events < station.Floor ? station.AtLeast : station.AtGreatest).At(periodS));
                }
                else
                {
                    busiest[station.Visits] = double.MaxNative(busiest[station.Visits], station.Rate);
                }
            }

            for (var visits = 1; visits <= _mostVisits; visits++)
            {
                if (busiest[visits] is var rate and > 0)
                {
                    worstS = Math.Max(worstS, DelayOf(rate, events / rate / visits, visits).At(periodS));
                }
            }

            return worstS;
        };
    }

    private DelayLine DelayOf(double rate, double holdS, int visits) => DelayLine.Of(rate, holdS, visits, penaliseLongGaps);

    /// <summary>A station whose limits may bind. They allow it from <paramref name="Floor"/> to <paramref name="Ceiling"/> events a round.</summary>
    private sealed record Limited(double Rate, int Visits, double Floor, double Ceiling, DelayLine AtLeast, DelayLine AtGreatest);
}

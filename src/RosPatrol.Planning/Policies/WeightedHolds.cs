namespace RosPatrol.Planning.Policies;

/// <summary>
/// Makes the greatest weighted delay least. At a fixed period a delay falls as its hold grows, so a target gives each station the hold
/// that it needs, and the lowest target is the one whose holds just fit the period. A search over the period does the rest.
/// </summary>
internal sealed class WeightedHolds(Claim[] claims, double awayS, bool penaliseLongGaps)
{
    private const int MostSteps = 100;

    // Each solution starts from the one before, which is close.
    private readonly double[] _events = new double[claims.Length];
    private double _targetS;

    /// <param name="awayS">The part of a round that is spent at none of these stations.</param>
    /// <returns>The hold of a visit, before its limits.</returns>
    public static Func<Claim, double> Solve(Claim[] claims, double awayS, bool penaliseLongGaps)
    {
        var solver = new WeightedHolds(claims, awayS, penaliseLongGaps);
        var periodS = solver.BestPeriodS();
        var targetS = solver.LowestTargetS(periodS);
        return claim => Math.Max(solver.Needed(claim, periodS, targetS, 0).Events / claim.Demand.Rate, solver.LeastS(claim));
    }

    private double LeastS(Claim claim) => awayS > 0 ? claim.Demand.LeastHoldS : claim.Demand.Within(HoldBalance.ShortestHoldS);

    private double BestPeriodS()
    {
        // Short holds are in proportion to weight / rate, which tells roughly how much holding the best round has.
        var gapsS = claims.Sum(claim => claim.Demand.Weight / claim.Demand.Rate);
        var heaviest = claims.Max(claim => claim.Demand.Weight);
        var shortestS = awayS + claims.Sum(claim => claim.Visits * LeastS(claim));
        var eventsPerWeight = Math.Min(
            Math.Log(1 + Math.Sqrt(2 * shortestS * heaviest / gapsS)) / heaviest,
            claims.Min(claim => claim.Demand.Rate * claim.Visits * claim.Demand.GreatestHoldS / claim.Demand.Weight));
        var guess = Math.Log(eventsPerWeight * gapsS);

        // The guess is mostly good, and a period far from it is slow to judge. In a long round an edit must not wait for the last digits.
        var tolerance = claims.Length > 100 ? 5e-3 : 1e-4;
        var near = Search(guess - 0.5, guess + 0.5);
        return shortestS + Math.Exp(Math.Abs(near - guess) < 0.48 ? near : Search(guess - 9, guess + 5));

        double Search(double low, double high) => Minimum.Descend(log => LowestTargetS(shortestS + Math.Exp(log)), low, high, tolerance).At;
    }

    /// <summary>Newton's method on logarithms, in which the holds are nearly linear in the target, kept inside a bracket.</summary>
    private double LowestTargetS(double periodS)
    {
        var roomS = periodS - awayS;
        var floorS = 0.0;
        foreach (var (demand, visits) in claims)
        {
            var longest = DelayLine.Of(demand.Rate, Math.Min(demand.GreatestHoldS, roomS / visits), visits, penaliseLongGaps);
            floorS = Math.Max(floorS, demand.Weight * longest.At(periodS));
        }

        var (lowS, highS) = (0.0, double.PositiveInfinity);
        _targetS = Math.Max(_targetS, floorS);
        for (var step = 0; step < MostSteps; step++)
        {
            var (leastS, freeS, elasticity) = Holds(periodS, _targetS);
            (lowS, highS) = leastS + freeS > roomS ? (_targetS, highS) : (lowS, _targetS);
            var nextS = Math.Max(floorS, freeS > 0 ? _targetS * Math.Pow(freeS / (roomS - leastS), 1 / elasticity) : 0);
            if (Math.Abs(nextS - _targetS) <= 1e-6 * _targetS)
            {
                return _targetS = nextS;
            }

            _targetS = nextS > lowS && nextS < highS ? nextS : Math.Min(Math.Sqrt(lowS * highS), 4 * lowS);
        }

        return _targetS;
    }

    /// <summary>The time of the holds that are at their least, that of the others, and how fast the latter falls as the target grows.</summary>
    private (double LeastS, double FreeS, double Elasticity) Holds(double periodS, double targetS)
    {
        var (leastS, freeS, fallS) = (0.0, 0.0, 0.0);
        for (var place = 0; place < claims.Length; place++)
        {
            var claim = claims[place];
            (_events[place], var fall) = Needed(claim, periodS, targetS, _events[place]);
            if (_events[place] > claim.Demand.Rate * LeastS(claim))
            {
                freeS += claim.Visits * _events[place] / claim.Demand.Rate;
                fallS += claim.Visits * fall / claim.Demand.Rate;
            }
            else
            {
                leastS += claim.Visits * LeastS(claim);
            }
        }

        return (leastS, freeS, fallS / freeS);
    }

    /// <summary>The events that a visit must expect to meet the target, and their fall per relative growth of the target.</summary>
    private (double Events, double Fall) Needed(Claim claim, double periodS, double targetS, double start)
    {
        // In mean gaps, and with p the chance of an event: delay · p + span = interval · (1 + penalty).
        var (delay, interval) = (claim.Demand.Rate * targetS / claim.Demand.Weight, claim.Demand.Rate * periodS / claim.Visits);
        var fewest = interval / Math.Max(delay, 1);
        var (events, fall, change) = (Math.Max(start, fewest), 0.0, double.PositiveInfinity);
        for (var step = 0; step < MostSteps && Math.Abs(change) > 1e-5 * events; step++)
        {
            var chance = Poisson.ChanceOfAny(events);
            var (miss, odds) = (1 - chance, penaliseLongGaps ? (1 - chance) / chance : 0);
            var excess = (delay * chance) + Poisson.SpanS(1, events, chance) - (interval * (1 + (2 * miss * odds)));
            var slope = chance + (miss * (delay - events)) + (2 * interval * miss * odds * (2 + odds));
            change = excess / slope;
            (events, fall) = (Math.Max(events - change, fewest), delay * chance / slope);
        }

        return (events, fall);
    }
}

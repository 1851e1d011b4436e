namespace RosPatrol.Planning.Policies;

/// <summary>What a hold of fixed length sees of Poisson events. Throughout, x is the expected number of events in the hold.</summary>
internal static class Poisson
{
    /// <summary>e^x − 1 − x to full precision. .NET's <c>ExpM1</c> merely subtracts, and small x is an ordinary case here.</summary>
    public static double ExpRemainder(double x)
    {
        if (Math.Abs(x) > 0.05)
        {
            return Math.Exp(x) - 1 - x;
        }

        var series = 1.0;
        for (var order = 10; order > 2; order--)
        {
            series = 1 + (series * x / order);
        }

        return series * x * x / 2;
    }

    /// <summary>The chance of at least one event.</summary>
    public static double ChanceOfAny(double x) => x > 0.05 ? 1 - Math.Exp(-x) : x - ExpRemainder(-x);

    /// <summary>The x that gives this chance of at least one event.</summary>
    public static double EventsFor(double chance) => chance > 1e-6 ? -Math.Log(1 - chance) : chance * (1 + (chance / 2));

    /// <summary>The expected time from a hold's first event to its last, which is 0 when it has fewer than two.</summary>
    public static double SpanS(double rate, double holdS, double chanceOfAny) => (holdS * (2 - chanceOfAny)) - (2 * chanceOfAny / rate);

    /// <summary>The expected delay of a station that is held once in each period.</summary>
    public static double DelayS(double rate, double holdS, double periodS)
    {
        var chance = ChanceOfAny(rate * holdS);
        return (periodS - SpanS(rate, holdS, chance)) / chance;
    }

    /// <summary>The x of the paper's policy: the one that gives the busiest station, and so the worst, its least delay.</summary>
    /// <param name="meanGapsS">The sum of 1/rate over the stations.</param>
    public static double BestEventsPerVisit(int stations, double greatestRate, double meanGapsS, double travelS)
    {
        // The delay is least where others·R(x) + R(−x) = travel, with R the remainder above. That side is convex and
        // rising, so Newton's method comes down to the root from any upper bound without overshooting.
        var travel = greatestRate * travelS;
        var others = (greatestRate * meanGapsS) - 1;
        var x = (travel + (Math.Sqrt(travel) * Math.Sqrt(travel + 8))) / 2;
        if (stations > 1)
        {
            x = Math.Min(x, Math.Sqrt(2 * travel / others));
            x = x > 1 ? Math.Min(x, Math.Log(1 + x + (travel / others))) : x;
        }

        for (var step = x; step > x * 1e-9; x -= step)
        {
            var (up, down) = (stations > 1 ? others * ExpRemainder(x) : 0, ExpRemainder(-x));
            var slope = (stations > 1 ? up + (others * x) : 0) + ChanceOfAny(x);
            step = (up + down - travel) / slope;
        }

        return x;
    }
}

namespace RosPatrol.Planning.Policies;

/// <param name="MeanGapsS">The sum of 1/rate.</param>
/// <param name="LeastEvents">With fewer expected events per visit than this, some least hold binds.</param>
/// <param name="GreatestEvents">With more than this, some greatest hold binds.</param>
internal readonly record struct DemandTotals(double MeanGapsS, double GreatestRate, double LeastEvents, double GreatestEvents)
{
    public static DemandTotals Of(ReadOnlySpan<Demand> demands)
    {
        var totals = new DemandTotals(0, 0, 0, double.PositiveInfinity);
        foreach (var (rate, leastS, greatestS) in demands)
        {
            if (rate > 0)
            {
                totals = totals.With(new DemandTotals(1 / rate, rate, rate * leastS, rate * greatestS));
            }
        }

        return totals;
    }

    public DemandTotals With(DemandTotals other) => new(
        MeanGapsS + other.MeanGapsS,
        double.MaxNative(GreatestRate, other.GreatestRate),
        double.MaxNative(LeastEvents, other.LeastEvents),
        double.MinNative(GreatestEvents, other.GreatestEvents));
}

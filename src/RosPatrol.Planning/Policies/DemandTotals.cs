namespace RosPatrol.Planning.Policies;

/// <param name="MeanGapsS">The sum of 1/rate.</param>
/// <param name="LeastEvents">With fewer expected events per visit than this, some least hold binds.</param>
/// <param name="GreatestEvents">With more than this, some greatest hold binds.</param>
/// <param name="Weight">The weight that all stations have; NaN when they differ. So are the two limits.</param>
internal readonly record struct DemandTotals(
    double MeanGapsS, double GreatestRate, double LeastEvents, double GreatestEvents, double Weight, double LeastHoldS, double GreatestHoldS)
{
    public bool IsWeighted => double.IsNaN(Weight);

    public bool LimitsDiffer => double.IsNaN(LeastHoldS) || double.IsNaN(GreatestHoldS);

    public static DemandTotals Of(ReadOnlySpan<Demand> demands)
    {
        var totals = default(DemandTotals);
        foreach (var demand in demands)
        {
            var (rate, leastS, greatestS) = demand;
            if (rate > 0)
            {
                totals = totals.With(new DemandTotals(1 / rate, rate, rate * leastS, rate * greatestS, demand.Weight, leastS, greatestS));
            }
        }

        return totals;
    }

    public DemandTotals With(in DemandTotals other) => GreatestRate == 0 ? other : other.GreatestRate == 0 ? this : new(
        MeanGapsS + other.MeanGapsS,
        double.MaxNative(GreatestRate, other.GreatestRate),
        double.MaxNative(LeastEvents, other.LeastEvents),
        double.MinNative(GreatestEvents, other.GreatestEvents),
        Common(Weight, other.Weight),
        Common(LeastHoldS, other.LeastHoldS),
        Common(GreatestHoldS, other.GreatestHoldS));

    private static double Common(double one, double other) => one == other ? one : double.NaN;
}

namespace RosPatrol.Planning.Policies;

/// <summary>With its holds fixed, a station's delay is linear in the period.</summary>
internal readonly record struct DelayLine(double Slope, double SavedS)
{
    public static DelayLine Of(double rate, double holdS, int visits, bool penaliseLongGaps)
    {
        var chance = Poisson.ChanceOfAny(rate * holdS);
        var emptyVisits = (1 - chance) / chance;
        var penalty = penaliseLongGaps ? 2 * emptyVisits * emptyVisits : 0;
        return new DelayLine((1 / (visits * chance)) + penalty, Poisson.SpanS(rate, holdS, chance) / chance);
    }

    public double At(double periodS) => (Slope * periodS) - SavedS;
}

namespace RosPatrol.Executive.Sorties;

/// <summary>
/// Adds the breaks of a dry run to a station's age. The station is taken to be glanced at in even steps of the robot's work, with the step and
/// the chance of a sighting that give both its age and its events. How regular its sightings are decides how often a gap spans two breaks.
/// </summary>
internal sealed class CalendarAge(List<Break> breaks, double stretch)
{
    // Glances and breaks are not in step, so the result is a mean over this many offsets between them.
    private const int Offsets = 8;

    private readonly Dictionary<(double AgeS, double Events), double> _extrasS = [];
    private readonly double _longestBreakS = breaks.Max(each => each.LengthS);

    /// <param name="ageS">The station's age in an unbroken patrol.</param>
    /// <param name="seenPerS">Its events seen there.</param>
    public double Of(double ageS, double seenPerS)
    {
        // With x events expected in a glance, age · seen = (x / 2) · coth(x / 2). This inverts that to within a tenth.
        var product = Math.Max(1, ageS * seenPerS);
        var events = 2 * Math.Sqrt((product - 1) * (product + 2));

        // The correction changes slowly with both, and is nothing once the age spans many breaks.
        var near = (AgeS: double.Exp2(Math.Round(Math.Log2(ageS) * 16) / 16), Events: Math.Clamp(Math.Round(events * 4) / 4, 0.25, 8));
        if (!_extrasS.TryGetValue(near, out var extraS))
        {
            _extrasS[near] = extraS = near.AgeS > 50 * _longestBreakS ? 0
                : Enumerable.Range(0, Offsets).Average(offset => WithBreaksS(near.AgeS, near.Events, (offset + 0.5) / Offsets)) - (stretch * near.AgeS);
        }

        return (stretch * ageS) + extraS;
    }

    /// <summary>The first pass only finds how much of earlier breaks the age begins with.</summary>
    private double WithBreaksS(double ageS, double events, double offset)
    {
        var miss = Math.Exp(-events);
        var stepS = ageS / ((1 / (1 - miss)) - 0.5);
        var (nextS, carriedS, integral, allS) = (offset * stepS, (stretch - 1) * ageS, 0.0, 0.0);
        for (var pass = 0; pass < 2; pass++)
        {
            (integral, allS) = (0, 0);
            foreach (var (workS, lengthS, _, _) in breaks)
            {
                // The time of the breaks since the last sighting stays in the age until the next one.
                var glances = Math.Floor((workS - nextS) / stepS) + 1;
                var (allMiss, laterS) = (Math.Exp(-events * glances), nextS + (glances * stepS) - workS);
                var unseenS = nextS + (stepS * miss * (1 - allMiss) / (1 - miss)) - (allMiss * laterS);
                integral += (carriedS * (unseenS + (allMiss * lengthS))) + (lengthS * lengthS / 2);
                (nextS, carriedS, allS) = (laterS, (carriedS * allMiss) + lengthS, allS + workS + lengthS);
            }
        }

        return ageS + (integral / allS);
    }
}

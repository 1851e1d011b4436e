namespace RosPatrol.Planning.Policies;

/// <summary>How weights bear on a policy that waits for events.</summary>
internal static class Patience
{
    /// <summary>
    /// Each delay is about one round over the chance that a visit sees anything. The station with the most weight for its chance keeps
    /// its patience. The others get the chance that makes their weighted delays the same, which shortens the round for all.
    /// </summary>
    /// <param name="patiencesS">The longest stays that the stations would have without weights.</param>
    public static double[] CutByWeight(Demand[] demands, double[] patiencesS)
    {
        var faint = Faintness.Of(demands);
        var worst = 0.0;
        foreach (var (place, demand) in demands.Index())
        {
            var isOutOfReach = faint[place] && patiencesS[place] > demand.GreatestHoldS;
            worst = Math.Max(worst, isOutOfReach ? 0 : demand.Weight / Poisson.ChanceOfAny(demand.Rate * demand.Within(patiencesS[place])));
        }

        return [.. demands.Select((demand, place) =>
            demand.Weight / worst is var chance and < 1 ? Math.Min(patiencesS[place], Poisson.EventsFor(chance) / demand.Rate) : patiencesS[place])];
    }
}

namespace RosPatrol.Planning.Policies;

/// <summary>Tells the stations that are so much quieter than the rest that, with a greatest hold, they are out of reach.</summary>
internal static class Faintness
{
    private const double EntersAt = 1.0 / 20;

    // An estimate wavers, and each crossing of the line changes every hold. So it must double before it counts as across again.
    private const double LeavesAt = 1.0 / 10;

    /// <summary>Judges the rates afresh. Each demand's <see cref="Demand.Faint"/> is the verdict before, which it takes more to overturn.</summary>
    public static bool[] Review(Demand[] demands)
    {
        var rates = Array.ConvertAll(demands, demand => demand.Rate);
        if (rates.Length == 0 || rates.Min() >= LeavesAt * rates.Max())
        {
            return new bool[rates.Length];
        }

        Array.Sort(rates);
        var median = (rates[(rates.Length - 1) / 2] + rates[rates.Length / 2]) / 2;
        return Array.ConvertAll(demands, demand => demand.Rate < median * (demand.Faint == true ? LeavesAt : EntersAt));
    }

    /// <summary>The verdict that each demand brings, or else a fresh one.</summary>
    internal static bool[] Of(Demand[] demands)
    {
        var fresh = Array.Exists(demands, demand => demand.Faint is null) ? Review(demands) : null;
        return [.. demands.Select((demand, place) => demand.Faint ?? fresh![place])];
    }
}

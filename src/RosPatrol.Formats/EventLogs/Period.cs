namespace RosPatrol.Formats.EventLogs;

internal readonly record struct Period(double FromS, double ToS)
{
    public const double DayS = 86400;

    public double LengthS => ToS - FromS;

    /// <summary>The same times in order, with those that overlap joined.</summary>
    public static List<Period> Union(IEnumerable<Period> periods)
    {
        List<Period> joined = [];
        foreach (var period in periods.OrderBy(period => period.FromS))
        {
            if (joined is [.., var last] && period.FromS <= last.ToS)
            {
                joined[^1] = last with { ToS = Math.Max(last.ToS, period.ToS) };
            }
            else
            {
                joined.Add(period);
            }
        }

        return joined;
    }

    /// <summary>What is left on either side of a gap.</summary>
    public IEnumerable<Period> Without(Period gap) =>
        new[] { this with { ToS = Math.Min(ToS, gap.FromS) }, this with { FromS = Math.Max(FromS, gap.ToS) } }.Where(part => part.LengthS > 0);
}

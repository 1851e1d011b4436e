namespace RosPatrol.Planning.Fleets;

/// <summary>The best of all splits of a few stations, from each robot's real plan for every group. A group is a set of bits.</summary>
internal static class EverySplit
{
    private const int MostPlans = 3 * 1024;

    public static bool IsQuick(SplitProblem problem) =>
        problem.Stations.Count < 30 && ((long)problem.Robots.Distinct().Count() << problem.Stations.Count) <= MostPlans;

    /// <returns>The robot of each station; null when no split can be patrolled, or the search was cancelled.</returns>
    public static int[]? Best(SplitProblem problem, Func<int, int[], double> delayS, CancellationToken cancellation)
    {
        var count = problem.Stations.Count;
        var groups = Enumerable.Range(0, 1 << count).Select(group => Enumerable.Range(0, count).Where(station => Has(group, station)).ToArray()).ToArray();
        double[][] delaysS =
        [
            .. problem.Robots.Select((_, robot) =>
                Array.ConvertAll(groups, group => cancellation.IsCancellationRequested ? double.PositiveInfinity : delayS(robot, group))),
        ];
        var worstS = Least(delaysS, Math.Max).Total;
        if (cancellation.IsCancellationRequested || double.IsInfinity(worstS))
        {
            return null;
        }

        // Of the splits with that worst delay, the one that is best for the other robots.
        var shares = Least(
            [.. delaysS.Select(robot => Array.ConvertAll(robot, its => its > worstS ? double.PositiveInfinity : Math.Pow(its / worstS, 4)))],
            (one, other) => one + other).Groups;
        return [.. Enumerable.Range(0, count).Select(station => Array.FindIndex(shares, group => Has(group, station)))];
    }

    private static bool Has(int group, int station) => ((group >> station) & 1) == 1;

    /// <summary>Adds one robot at a time, keeping for each set of stations the best way to cover it. A tie favours the earlier robots.</summary>
    private static (double Total, int[] Groups) Least(double[][] costs, Func<double, double, double> combine)
    {
        var (totals, taken) = (costs[0], new int[costs.Length][]);
        for (var robot = 1; robot < costs.Length; robot++)
        {
            var next = (double[])totals.Clone();
            taken[robot] = new int[totals.Length];
            for (var all = 1; all < totals.Length; all++)
            {
                for (var own = all; own > 0; own = (own - 1) & all)
                {
                    if (combine(totals[all ^ own], costs[robot][own]) is var total && total < next[all])
                    {
                        (next[all], taken[robot][all]) = (total, own);
                    }
                }
            }

            totals = next;
        }

        var groups = new int[costs.Length];
        groups[0] = totals.Length - 1;
        for (var robot = costs.Length - 1; robot > 0; robot--)
        {
            groups[robot] = taken[robot][groups[0]];
            groups[0] ^= groups[robot];
        }

        return (totals[^1], groups);
    }
}

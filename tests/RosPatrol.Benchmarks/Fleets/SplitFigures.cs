using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Tests.Fleets;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Benchmarks.Fleets;

/// <summary>How good and how quick the split is.</summary>
internal static class SplitFigures
{
    /// <summary>The search, on the largest missions for which trying every split is still quick.</summary>
    public static void Gap()
    {
        double[] gaps =
        [
            .. from seed in Enumerable.Range(0, 32)
               let splitter = new SiteSplitter(RandomSite.Of(seed, stations: 10, robots: 2 + (seed / 8 % 2))).Splitter
               let gap = (splitter.Search(CancellationToken.None).WorstDelayS / splitter.Best().WorstDelayS) - 1
               orderby gap
               select gap,
        ];
        Console.WriteLine(
            $"10 stations: {gaps.Count(gap => gap < 0.01)} of {gaps.Length} within 1%, mean {gaps.Average():P2}, worst {gaps[^1]:P2}");
    }

    public static void Speed()
    {
        foreach (var (seed, what) in new[] { (0, "plain"), (7, "weights, limits and batteries") })
        {
            var before = Environment.CpuUsage.TotalTime;
            FleetPlan.Of(RandomSite.Of(seed, stations: 1000, robots: 20), new TourOptions(), CancellationToken.None).Whole();
            Console.WriteLine($"1,000 stations among 20 robots, {what}: {(Environment.CpuUsage.TotalTime - before).TotalSeconds:F1} s of processor time");
        }
    }
}

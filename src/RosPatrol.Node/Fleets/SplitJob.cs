using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Fleets;

namespace RosPatrol.Node.Fleets;

/// <summary>A split to work out beside the fleet node. It shares nothing that changes, so any thread may run it.</summary>
/// <param name="Site">With the robots at work, the stations that may move, and the learned rates.</param>
/// <param name="Start">The robot that each station stays with, unless moving gains enough.</param>
/// <param name="LeastGain">The part by which the worst delay must fall; null only finds a robot for the stations that have none.</param>
/// <param name="Doubts">The relative error of learned rates. A gain must also be larger than their noise.</param>
internal sealed record SplitJob(
    Situation Situation, Mission Site, IReadOnlyDictionary<string, string> Start, double? LeastGain, IReadOnlyDictionary<string, double> Doubts)
{
    /// <returns>The robot of each station that any can take.</returns>
    public Dictionary<string, string> Run(CancellationToken cancellation)
    {
        var site = new SiteSplitter(Site, (robot, station) => !Situation.Barred.Contains((robot.Name, station.Name)));
        string[] robots = [.. Site.Robots.Select(robot => robot.Name)];
        int[] start = [.. site.Stations.Select(station => Array.IndexOf(robots, Start.GetValueOrDefault(station.Name)))];
        var isFresh = Array.TrueForAll(start, owner => owner == Split.Nobody);
        var split = isFresh ? site.Splitter.Best(cancellation) : site.Splitter.Complete(start);
        if (!isFresh && LeastGain is { } gain && site.Splitter.Improve(split, cancellation) is var better
            && better.WorstDelayS * (1 + gain + NoiseOf(site, split)) < split.WorstDelayS)
        {
            split = better;
        }

        return site.Stations.Zip(split.Owners).Where(pair => pair.Second != Split.Nobody).ToDictionary(pair => pair.First.Name, pair => robots[pair.Second]);
    }

    /// <summary>The relative error of the worst robot's delay, which goes by the sum of its stations' mean gaps.</summary>
    private double NoiseOf(SiteSplitter site, Split split)
    {
        (double GapS, double Doubt)[] stations =
        [
            .. site.Stations.Where((_, index) => split.Owners[index] != Split.Nobody && split.DelaysS[split.Owners[index]] == split.WorstDelayS)
                .Select(station => (station.Weight / station.Rate ?? 0, Doubts.GetValueOrDefault(station.Name))),
        ];
        return Math.Sqrt(stations.Sum(station => Math.Pow(station.GapS * station.Doubt, 2))) / Math.Max(stations.Sum(station => station.GapS), 1e-9);
    }
}

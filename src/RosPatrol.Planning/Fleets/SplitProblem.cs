using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Fleets;

/// <summary>Stations to share among robots. Both are numbered from 0.</summary>
/// <param name="KeepsOrder">Whether each robot must visit its stations in the order of their numbers.</param>
internal sealed record SplitProblem(IReadOnlyList<Demand> Stations, IReadOnlyList<Patroller> Robots, bool KeepsOrder);

/// <summary>One robot of a fleet. Robots that are alike should be one object, so that what is found for one serves all.</summary>
/// <param name="Stretches">For each station, about how many times its breaks lengthen the work there; infinite where it may not go.</param>
/// <param name="WorstDelayS">The worst weighted delay of its real plan for some stations, given in ascending order. It may be slow, and infinite.</param>
internal sealed record Patroller(TravelTimes Times, double StopCostS, IReadOnlyList<double> Stretches, Func<int[], double> WorstDelayS);

/// <param name="Owners">The robot of each station; <see cref="Nobody"/> for one that no robot may take.</param>
/// <param name="DelaysS">The worst weighted delay of each robot; 0 for one with no station.</param>
internal sealed record Split(IReadOnlyList<int> Owners, IReadOnlyList<double> DelaysS)
{
    public const int Nobody = -1;

    public double WorstDelayS => DelaysS.Max();
}

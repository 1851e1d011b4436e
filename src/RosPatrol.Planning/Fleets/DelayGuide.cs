using System.Runtime.InteropServices;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Planning.Fleets;

/// <summary>
/// A quick estimate of a group's worst weighted delay, to steer a search. Without weights, limits or breaks it is (√Σ(1/λ) + √(travel/2))².
/// </summary>
internal sealed class DelayGuide(SplitProblem problem)
{
    private readonly Need[] _needs = [.. problem.Stations.Select(Need.Of)];
    private readonly double[][] _stretches = [.. problem.Robots.Select(robot => robot.Stretches.ToArray())];

    /// <summary>The weighted mean gap, to which a station's hold is in proportion.</summary>
    public double GapS(int station) => _needs[station].GapS;

    public bool MayTake(int robot, int station) => double.IsFinite(_stretches[robot][station]);

    public double DelayS(int robot, List<int> group, double travelS)
    {
        var stretches = _stretches[robot];
        var stations = CollectionsMarshal.AsSpan(group);
        double gapsS = 0, weighted = 0, stretched = 0, fewest = double.PositiveInfinity, most = double.PositiveInfinity;
        foreach (var station in stations)
        {
            ref readonly var need = ref _needs[station];
            gapsS += need.GapS;
            weighted += need.GapS * need.Weight;
            stretched += need.GapS * stretches[station];
            fewest = double.MinNative(fewest, need.FewestEvents);
            most = double.MinNative(most, need.MostEvents);
        }

        if (stations.Length < 2)
        {
            return stretched;
        }

        var events = Math.Min(Math.Max(Math.Sqrt(2 * travelS / weighted), Math.Max(fewest, 1e-9)), most);
        var periodS = travelS;
        foreach (var station in stations)
        {
            periodS += _needs[station].GapS * double.MaxNative(events, _needs[station].FewestEvents);
        }

        return periodS * ((1 / events) + (weighted / gapsS / 2)) * stretched / gapsS;
    }

    /// <summary>A station, with its hold limits as the events per weight that a visit may expect.</summary>
    private readonly record struct Need(double GapS, double Weight, double FewestEvents, double MostEvents)
    {
        public static Need Of(Demand demand)
        {
            var gapS = demand.Weight / demand.Rate;
            return new(gapS, demand.Weight, demand.LeastHoldS / gapS, demand.GreatestHoldS / gapS);
        }
    }
}

using RosPatrol.Planning.Tours;

namespace RosPatrol.Planning.Fleets;

internal static class QuickTour
{
    /// <summary>A fair order for one robot through some stations, given in ascending order: one descent, and no proof.</summary>
    public static int[] Through(SplitProblem problem, int robot, int[] stations)
    {
        if (problem.KeepsOrder || stations.Length < 3)
        {
            return stations;
        }

        var times = problem.Robots[robot].Times.Subset(stations);
        var order = Insertion.Complete(times, []);
        if (stations.Length > ExactTour.MostStops)
        {
            order = TourSolver.Solve(times, order, 0, new TourOptions { Epsilon = 1, Iterations = 0 }, null, CancellationToken.None).Order;
        }

        return Array.ConvertAll(order, stop => stations[stop]);
    }
}

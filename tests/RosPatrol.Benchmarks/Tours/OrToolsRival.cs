using Google.OrTools.ConstraintSolver;
using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Benchmarks.Tours;

/// <summary>Google's routing solver with guided local search, given a ready table so that no time goes into calls back to .NET.</summary>
internal static class OrToolsRival
{
    /// <summary>Beyond this the table alone takes hundreds of megabytes.</summary>
    public const int MostStops = 1_002;

    /// <returns>The time of its tour, or null if it found none.</returns>
    public static double? Solve(TravelTimes times, TimeLimit limit)
    {
        var stops = Enumerable.Range(0, times.Count).ToArray();
        var table = stops.Select(from => stops.Select(to => (long)Math.Round(1_000 * times.Between(from, to))).ToArray()).ToArray();
        using var manager = new RoutingIndexManager(times.Count, 1, 0);
        using var model = new RoutingModel(manager);
        model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(table));

        var parameters = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        parameters.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.PathCheapestArc;
        parameters.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;

        // Its own limit is in wall time. It asks very often, so the clock is read only now and then.
        var (started, asked, isOver) = (limit.Clock.GetTimestamp(), 0, false);
        VoidToBoolean stop = () => isOver = isOver || (++asked % 4096 == 0 && limit.Clock.GetElapsedTime(started) >= limit.Span);
        model.AddSearchMonitor(model.solver().MakeCustomLimit(stop));
        var solution = model.SolveWithParameters(parameters);
        GC.KeepAlive(stop);
        if (solution is null)
        {
            return null;
        }

        var order = new List<int>();
        for (var index = model.Start(0); !model.IsEnd(index); index = solution.Value(model.NextVar(index)))
        {
            order.Add(manager.IndexToNode(index));
        }

        return times.Round([.. order]);
    }
}

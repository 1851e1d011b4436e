using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

public static class TourSolver
{
    public static Tour Solve(TravelTimes times, int[] start, double fixedS, TourOptions options, IProgress<TourProgress>? progress, CancellationToken cancellation)
    {
        var order = start.ToList();
        for (var pass = 0; pass < (options.Iterations ?? 3) && pass < 3 && order.Count is > 2 and < 2000 && !cancellation.IsCancellationRequested; pass++)
        {
            foreach (var stop in start)
            {
                order.Remove(stop);
                Insertion.Insert(times, order, stop);
            }
        }

        var tour = new Tour([.. order], times.Round([.. order]) + fixedS, fixedS);
        progress?.Report(new(tour.TravelS, tour.LowerBoundS, 1));
        return tour;
    }
}

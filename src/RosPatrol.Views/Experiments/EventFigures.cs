using RosPatrol.Simulation.Events;
using static RosPatrol.Views.Experiments.PaperExample;

namespace RosPatrol.Views.Experiments;

/// <summary>What the main example's events look like, with no robot.</summary>
internal static class EventFigures
{
    private const double DayH = 24;
    private const double BucketH = 0.1;

    public static Figure[] Of(ExperimentRunner runner)
    {
        var days = (int)Math.Ceiling(10_000 * runner.Effort);
        var stations = Main.Stations.Select(
            station => (station.Name, TimesH: TimesH(new RandomEvents(station.Rate!.Value, runner.Seed, station.Name), days)))
                .ToArray();
        return
        [
            new("event-gaps", "Time between events", "gap (h)", "fraction of gaps", [.. stations.Select(station =>
                Histogram(station.Name, [.. GapsH(station.TimesH).Select(gapH => (int)(gapH / BucketH))], 50, BucketH))]),
            new("events-per-day", "Events in 24 hours", "events", "fraction of days", [.. stations.Select(station =>
                Histogram(station.Name, [.. station.TimesH.CountBy(timeH => (int)(timeH / DayH)).Select(day => day.Value)], 90, 1))]),
        ];
    }

    private static List<double> TimesH(RandomEvents events, int days)
    {
        List<double> timesH = [];
        for (var timeS = events.NextAfter(0); timeS < days * DayH * HourS; timeS = events.NextAfter(timeS))
        {
            timesH.Add(timeS / HourS);
        }

        return timesH;
    }

    private static IEnumerable<double> GapsH(List<double> timesH) => timesH.Zip(timesH.Skip(1), (one, next) => next - one);

    private static Curve Histogram(string name, int[] values, int buckets, double width) =>
        Curve.Of(name, Enumerable.Range(0, buckets)
            .Select(bucket => (bucket * width, (double)values.AsSpan().Count(bucket) / values.Length)));
}

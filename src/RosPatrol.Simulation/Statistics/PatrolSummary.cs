using MathNet.Numerics.Statistics;

namespace RosPatrol.Simulation.Statistics;

/// <summary>What a patrol yielded. Of several runs, each figure is the mean. A figure that could not be measured is NaN.</summary>
public sealed record PatrolSummary(string Policy, int Runs, double DurationS, double Cycles, IReadOnlyList<StationSummary> Stations)
{
    public double EventsPerHour => DurationS > 0 ? Stations.Sum(station => station.Events) * 3600 / DurationS : 0;

    /// <summary>The worst of the stations that have a delay, for which they must show events in two visits.</summary>
    public double MaxMeanDelayS => Known(Stations.Select(station => station.MeanDelayS)).Maximum;

    public double MaxExpectedDelayS => Known(Stations.Select(station => station.ExpectedDelayS)).Maximum;

    /// <summary>The greatest age, which leaves no station out.</summary>
    public double MaxMeanAgeS => Known(Stations.Select(station => station.MeanAgeS)).Maximum;

    public double MaxExpectedAgeS => Known(Stations.Select(station => station.ExpectedAgeS)).Maximum;

    /// <summary>The stations that <see cref="MaxMeanDelayS"/> leaves out, altogether or in some of the runs.</summary>
    public IEnumerable<string> WithoutDelay =>
        Stations.Where(station => double.IsNaN(station.MeanDelayS) || station.RunsWithoutDelay > 0).Select(station => station.Name);

    /// <summary>What policies are ranked by: the greatest weight × age. Of several runs it is the mean of each run's greatest.</summary>
    internal double WorstAgeS => WorstAgesS?.Mean ?? Known(Stations.Select(station => station.Weight * station.MeanAgeS)).Maximum;

    internal double WorstAgeMarginS => WorstAgesS?.Margin() ?? double.NaN;

    internal bool IsWeighted => Stations.Any(station => station.Weight != 1);

    /// <summary>The one hold of all stations, where that was chosen in hindsight.</summary>
    internal double? HindsightHoldS { get; init; }

    private RunningStatistics? WorstAgesS { get; init; }

    /// <summary>The mean of independent runs of one mission. Intervals then come from the spread between runs.</summary>
    public static PatrolSummary MeanOf(IReadOnlyList<PatrolSummary> runs) => runs.Count == 1 ? runs[0] : new(
        runs[0].Policy,
        runs.Count,
        runs.Average(run => run.DurationS),
        runs.Average(run => run.Cycles),
        [.. runs[0].Stations.Select((_, index) => MeanOf([.. runs.Select(run => run.Stations[index])]))])
    {
        WorstAgesS = Known(runs.Select(run => run.WorstAgeS)),
    };

    /// <summary>What several robots yielded, each at stations of its own. The rounds are those of the robot that made fewest.</summary>
    internal static PatrolSummary Together(IReadOnlyList<PatrolSummary> robots)
    {
        PatrolSummary[] working = [.. robots.Where(robot => robot.Stations.Count > 0)];
        if (working.Length < 2)
        {
            return working.FirstOrDefault(robots[0]);
        }

        // Each robot's planned shares are of its own events.
        var events = working.Sum(robot => robot.Stations.Sum(station => station.Events));
        StationSummary[] stations =
        [
            .. from robot in working
               let part = events > 0 ? robot.Stations.Sum(station => station.Events) / events : 1.0 / working.Length
               from station in robot.Stations
               select station with { Share = part * station.Share, ExpectedShare = part * station.ExpectedShare },
        ];
        return new(working[0].Policy, 1, working.Max(robot => robot.DurationS), working.Min(robot => robot.Cycles), stations);
    }

    private static StationSummary MeanOf(StationSummary[] runs)
    {
        var delaysS = Known(runs.Select(run => run.MeanDelayS));
        var agesS = Known(runs.Select(run => run.MeanAgeS));
        var misfits = runs.Select(run => run.Misfit).OfType<string>().ToArray();
        return new StationSummary(runs[0].Name)
        {
            Weight = runs[0].Weight,
            Events = runs.Average(run => run.Events),
            Share = runs.Average(run => run.Share),
            ExpectedShare = runs.Average(run => run.ExpectedShare),
            MeanDelayS = delaysS.Mean,
            MeanDelayMarginS = delaysS.Margin(),
            ExpectedDelayS = runs.Average(run => run.ExpectedDelayS),
            RunsWithoutDelay = runs.Length - (int)delaysS.Count,
            MeanAgeS = agesS.Mean,
            MeanAgeMarginS = agesS.Margin(),
            ExpectedAgeS = runs.Average(run => run.ExpectedAgeS),
            WatchedS = runs.Average(run => run.WatchedS),
            EstimatedRatePerHour = runs.Average(run => run.EstimatedRatePerHour),
            RateLowPerHour = runs.Average(run => run.RateLowPerHour),
            RateHighPerHour = runs.Average(run => run.RateHighPerHour),
            Silent = 2 * runs.Count(run => run.Silent) >= runs.Length,

            // A finding takes five standard deviations, so it is no chance when a third of the runs make one.
            Misfit = 3 * misfits.Length >= runs.Length ? misfits.CountBy(misfit => misfit).MaxBy(each => each.Value).Key : null,
        };
    }

    private static RunningStatistics Known(IEnumerable<double> values) => new(values.Where(value => !double.IsNaN(value)));
}

public sealed record StationSummary(string Name)
{
    public double Events { get; init; }

    public double Share { get; init; }

    public double ExpectedShare { get; init; }

    public double MeanDelayS { get; init; }

    /// <summary>Half the width of the mean delay's 95% confidence interval.</summary>
    public double MeanDelayMarginS { get; init; }

    public double ExpectedDelayS { get; init; }

    /// <summary>The time-average of the time since its last seen event.</summary>
    public double MeanAgeS { get; init; } = double.NaN;

    /// <summary>Half the width of the age's 95% confidence interval, which takes several runs.</summary>
    public double MeanAgeMarginS { get; init; } = double.NaN;

    public double ExpectedAgeS { get; init; } = double.NaN;

    public double WatchedS { get; init; }

    public double EstimatedRatePerHour { get; init; }

    /// <summary>The ends of the estimate's 95% interval.</summary>
    public double RateLowPerHour { get; init; }

    public double RateHighPerHour { get; init; }

    public bool Silent { get; init; }

    /// <summary>How its events differ from the model and what would help; null when they fit.</summary>
    public string? Misfit { get; init; }

    internal double Weight { get; init; } = 1;

    internal int RunsWithoutDelay { get; init; }
}

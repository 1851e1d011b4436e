using BenchmarkDotNet.Attributes;
using RosPatrol.Storage;
using RosPatrol.Views.Reports;
using RosPatrol.Views.Tests;

namespace RosPatrol.Benchmarks.Reports;

/// <summary>The report on a year's log. The logs are kept beside the results, so that the command can be timed on them too.</summary>
public class YearReport
{
    [Params(3, 300)]
    public int Stations { get; set; }

    /// <summary>The path of a year's log of <see cref="Sites.Of"/>, which is made the first time.</summary>
    public static string LogOf(int stations)
    {
        var path = Path.Combine(AppContext.BaseDirectory, "results", $"year-{stations}.db");
        if (!File.Exists(path))
        {
            using var rig = new Rig(Sites.Of(stations), logPath: path);
            rig.Run(365 * 86_400);
        }

        return path;
    }

    [GlobalSetup]
    public void Patrol() => LogOf(Stations);

    [Benchmark]
    public string Report() => LogDatabase.Read(LogOf(Stations), log => new LogReport(log).ToHtml());
}

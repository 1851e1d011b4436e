using BenchmarkDotNet.Attributes;
using RosPatrol.Pages.Tests;
using RosPatrol.Reports;
using RosPatrol.Storage;

namespace RosPatrol.Benchmarks.Reports;

/// <summary>The report on a year's log. The logs are kept beside the results, so that the command can be timed on them too.</summary>
public class YearReport
{
    [Params(3, 300)]
    public int Stations { get; set; }

    private string LogPath => Path.Combine(AppContext.BaseDirectory, "results", $"year-{Stations}.db");

    [GlobalSetup]
    public void Patrol()
    {
        if (!File.Exists(LogPath))
        {
            using var rig = new Rig(Sites.Of(Stations), logPath: LogPath);
            rig.Run(365 * 86_400);
        }
    }

    [Benchmark]
    public string Report() => LogDatabase.Read(LogPath, log => new LogReport(log).ToHtml());
}

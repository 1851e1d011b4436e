using BenchmarkDotNet.Attributes;
using RosPatrol.Commands;
using RosPatrol.Formats.Files;

namespace RosPatrol.Benchmarks.Plans;

/// <summary>
/// The whole plan command on listed stations. The missions are kept beside the results, so that the program can be timed on them.
/// </summary>
[MemoryDiagnoser]
public class LargePlan
{
    [Params(10_000, 100_000)]
    public int Stations { get; set; }

    private string MissionPath => Path.Combine(AppContext.BaseDirectory, "results", $"listed-{Stations}.yaml");

    [GlobalSetup]
    public void WriteMission()
    {
        var random = new Random(1);
        var stations = Enumerable.Range(0, Stations).Select(index =>
            $"  - {{name: s{index}, x: {random.Next(10_000)}, y: {random.Next(10_000)}, rate: "
            + $"{0.1 + (random.NextDouble() * 5):0.###}/h}}\n");
        AtomicFile.Write(MissionPath, $"travel: {{speed: 5}}\norder: listed\nstations:\n{string.Concat(stations)}");
    }

    [Benchmark]
    public Task<int> Plan() => CommandRunner.RunAsync(PlanCommand.Create(), [MissionPath, "--json"], TextWriter.Null, TextWriter.Null);
}

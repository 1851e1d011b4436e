using BenchmarkDotNet.Attributes;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation;
using RosPatrol.Simulation.Events;
using RosPatrol.Views.Experiments;

namespace RosPatrol.Benchmarks.Policies;

/// <summary>The time of one visit in the paper's main example, with learning on, from the start of a patrol.</summary>
[Config(typeof(ProcessorTime))]
[MemoryDiagnoser]
public class SimulatorBenchmarks
{
    private const int Rounds = 50_000;

    [Params("cyclic", "periodic", "feedback", "adaptive")]
    public string Policy { get; set; } = "";

    [Benchmark(OperationsPerInvoke = 6 * Rounds)]
    public SimulatedPatrol Visit()
    {
        PolicySettings[] kinds = [new CyclicSettings(), new PeriodicSettings(), new FeedbackSettings(), new AdaptiveSettings()];
        var mission = PaperExample.Main with { Policy = kinds.Single(kind => kind.Name == Policy), Learning = true };
        return new SimulatedPatrol(mission, station => new RandomEvents(station.FirstGuess, 1, station.Name)).RunUntil(Rounds);
    }
}

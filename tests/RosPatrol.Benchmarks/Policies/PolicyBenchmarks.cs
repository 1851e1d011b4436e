using BenchmarkDotNet.Attributes;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Benchmarks.Policies;

[Config(typeof(ProcessorTime))]
[MemoryDiagnoser]
public class PolicyBenchmarks
{
    private const int Stations = 1_000_000;

    private readonly Random _random = new(1);
    private readonly Route _route = new([.. Enumerable.Range(0, Stations)], 60.0 * Stations, (_, _) => 60);
    private readonly Demand[] _demands;
    private readonly IPolicy _policy;

    public PolicyBenchmarks()
    {
        _demands = [.. _route.Stations.Select(_ => RandomDemand())];
        _policy = FreshAmongAMillion();
    }

    /// <summary>Gives a random station a new rate, and asks for a hold, which is what makes the policy solve again.</summary>
    [Benchmark]
    public Visit UpdateAmongAMillion()
    {
        var station = _random.Next(Stations);
        _policy.Set(station, RandomDemand());
        return _policy.VisitAt(station);
    }

    [Benchmark]
    public IPolicy FreshAmongAMillion()
    {
        var policy = new CyclicSettings().Create();
        for (var station = 0; station < Stations; station++)
        {
            policy.Set(station, _demands[station]);
        }

        policy.Follow(_route);
        policy.VisitAt(0);
        return policy;
    }

    private Demand RandomDemand() => new((0.1 + (10 * _random.NextDouble())) / 3600);
}

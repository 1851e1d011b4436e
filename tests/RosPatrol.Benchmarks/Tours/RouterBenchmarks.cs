using BenchmarkDotNet.Attributes;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Routing;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Benchmarks.Tours;

/// <summary>What the router costs the executive's thread.</summary>
[MemoryDiagnoser]
public class RouterBenchmarks
{
    private readonly Router _router = new();
    private Mission[] _missions = [];
    private RoutedStation[] _active = [];
    private int _turn;

    [Params(1_000, 100_000)]
    public int Stations { get; set; }

    [GlobalSetup]
    public void Start()
    {
        var random = new Random(1);
        Place Anywhere() => new LocalPlace(1e4 * random.NextDouble(), 1e4 * random.NextDouble());
        var mission = new Mission
        {
            Stations = [.. Enumerable.Range(0, Stations).Select(index => new Station($"s{index}") { Place = Anywhere() })],
            Travel = new StraightTravel { Speed = 1 },
            Order = StationOrder.Shortest,
            Policy = new CyclicSettings(),
        };
        var moved = mission.Stations[^1] with { Place = Anywhere() };
        _missions = [mission, mission with { Stations = mission.Stations.SetItem(Stations - 1, moved) }];
        _active = [.. Enumerable.Range(0, Stations).Select(index => new RoutedStation(index, index))];
        _router.Update(mission, _active);
    }

    [Benchmark]
    public void MoveOneStation() => _router.Update(_missions[++_turn % 2], _active);

    [Benchmark]
    public bool ObserveLeg()
    {
        _turn = (_turn + 1) % (Stations - 1);
        return _router.ObserveLeg(_router.Route.Stations[_turn], _router.Route.Stations[_turn + 1], 200);
    }
}

using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation.Events;

namespace RosPatrol.Simulation.Tests;

internal static class Missions
{
    public const double HourS = 3600;

    public static double[] PaperRates => [0.5, 1.3, 2.5, 1.2, 1.6, 0.9];

    /// <summary>The paper's main example, learning as a mission does by default.</summary>
    public static Mission Paper(double[]? guessesPerHour = null) => new()
    {
        Stations = [.. (guessesPerHour ?? PaperRates).Select((rate, index) => new Station($"s{index}") { Rate = rate / HourS })],
        Travel = new LegTravel([.. new[] { 0.15, 0.25, 0.1, 0.3, 0.2, 0.2 }.Select(legH => legH * HourS)]),
        Policy = new CyclicSettings(),
    };

    /// <summary>Five stations in a square kilometre, with 25 minutes of endurance and 40 of recharge.</summary>
    public static Mission Drone { get; } = new()
    {
        Stations = [.. new (double X, double Y, double PerHour)[] { (0, 400, 6), (500, 450, 2), (900, 0, 12), (450, -300, 20), (100, -200, 4) }
            .Select((each, index) => new Station($"s{index}") { Place = new LocalPlace(each.X, each.Y), Rate = each.PerHour / HourS })],
        Home = new LocalPlace(0, 0),
        Travel = new StraightTravel { Speed = 8 },
        Policy = new CyclicSettings(),
        Learning = false,
        EnduranceS = 25 * 60,
        Recharge = new(40 * 60),
    };

    /// <summary>Stations on a line at 1 m/s, with fixed rates.</summary>
    public static Mission Line(params (double X, double RatePerHour)[] stations) => new()
    {
        Stations = [.. stations.Select((each, index) =>
            new Station($"s{index}") { Place = new LocalPlace(each.X, 0), Rate = each.RatePerHour / HourS })],
        Travel = new StraightTravel { Speed = 1 },
        Policy = new CyclicSettings(),
        Learning = false,
    };

    public static SimulatedPatrol Start(this Mission mission, int seed = 1) =>
        new(mission, station => new RandomEvents(station.FirstGuess, seed, station.Name));

    public static SimulatedPatrol Rounds(this SimulatedPatrol patrol, long rounds) =>
        patrol.RunUntil(rounds, cancel: TestContext.Current.CancellationToken);

    public static SimulatedPatrol Until(this SimulatedPatrol patrol, double timeS) =>
        patrol.RunUntil(timeS: timeS, cancel: TestContext.Current.CancellationToken);
}

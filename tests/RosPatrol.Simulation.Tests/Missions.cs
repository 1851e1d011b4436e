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

using RosPatrol.Executive.Events;
using RosPatrol.Executive.Plans;
using RosPatrol.Simulation.Events;

namespace RosPatrol.Simulation.Trials;

/// <summary>What really happens in one run, which the patrol has to find out.</summary>
/// <param name="DurationS">How long it lasts; infinite for random events.</param>
internal sealed record Scenario(Func<PatrolStation, IEventSource> Events, double StartUnixS, double DurationS)
{
    private const double DayS = 86_400;

    /// <param name="rates">True rates by station; the others have the rate that the mission guesses.</param>
    /// <returns>The scenario of each run.</returns>
    public static Func<int, Scenario> Random(int seed, EventPattern pattern, Dictionary<string, double>? rates = null) => run => new Scenario(
        station => new RandomEvents(
            rates?.GetValueOrDefault(station.Name, station.FirstGuess) ?? station.FirstGuess, SeedOf(seed, run), station.Name, pattern),
        SimulatedPatrol.DefaultStartUnixS,
        double.PositiveInfinity);

    /// <summary>Run 0 starts at the first event, and the others at random in the first day, or the first tenth if shorter.</summary>
    /// <param name="log">In order of time, and not empty.</param>
    public static Func<int, Scenario> Replay(int seed, IReadOnlyList<Detection> log)
    {
        var (firstS, lastS) = (log[0].Time, log[^1].Time);
        var timesS = log.ToLookup(record => record.Station, record => record.Time);
        return run =>
        {
            var startS = run == 0 ? firstS : firstS + (new Random(SeedOf(seed, run)).NextDouble() * Math.Min(DayS, (lastS - firstS) / 10));
            return new Scenario(station => new RecordedEvents(timesS[station.Name].Select(timeS => timeS - startS)), startS, lastS - startS);
        };
    }

    // Neighbouring seeds must not share runs.
    private static int SeedOf(int seed, int run) => unchecked(seed + (run * 1_000_003));
}

using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Output;
using RosPatrol.Simulation;
using RosPatrol.Simulation.Events;
using RosPatrol.Tables;

namespace RosPatrol.Simulating;

/// <summary>What really happens in one run, which the patrol has to find out.</summary>
/// <param name="DurationS">How long it lasts; infinite for random events.</param>
internal sealed record World(Func<PatrolStation, IEventSource> Events, double StartUnixS, double DurationS)
{
    private const double DayS = 86_400;

    /// <param name="rates">True rates by station; the others have the rate that the mission guesses.</param>
    /// <returns>The world of each run.</returns>
    public static Func<int, World> Random(int seed, EventPattern pattern, Dictionary<string, double>? rates = null) => run => new World(
        station => new RandomEvents(
            rates?.GetValueOrDefault(station.Name, station.FirstGuess) ?? station.FirstGuess, SeedOf(seed, run), station.Name, pattern),
        SimulatedPatrol.DefaultStartUnixS,
        double.PositiveInfinity);

    /// <summary>Run 0 starts at the first event, and the others at random in the first day, or the first tenth if shorter.</summary>
    /// <param name="log">In order of time, and not empty.</param>
    public static Func<int, World> Replay(int seed, IReadOnlyList<EventRecord> log)
    {
        var (firstS, lastS) = (log[0].TimeS, log[^1].TimeS);
        var timesS = log.ToLookup(record => record.Station, record => record.TimeS);
        return run =>
        {
            var startS = run == 0 ? firstS : firstS + (new Random(SeedOf(seed, run)).NextDouble() * Math.Min(DayS, (lastS - firstS) / 10));
            return new World(station => new RecordedEvents(timesS[station.Name].Select(timeS => timeS - startS)), startS, lastS - startS);
        };
    }

    /// <summary>The rates that another mission gives to this one's stations.</summary>
    public static Dictionary<string, double> TrueRates(Mission mission, Mission truth, string truthPath, Notes notes)
    {
        var rates = truth.Stations.Where(station => station.Rate is not null)
            .ToDictionary(station => station.Name, station => station.Rate!.Value);
        string[] unnamed =
            [.. mission.Stations.Where(station => station.Enabled && !rates.ContainsKey(station.Name)).Select(station => station.Name)];
        if (unnamed.Length > 0 && !mission.Stations.Any(station => rates.ContainsKey(station.Name)))
        {
            throw new BadInputException(
                $"{truthPath}: it has a rate for none of the mission's stations, {Notes.List(unnamed)}. Give them the same names.");
        }

        notes.Add(unnamed.Length > 0
            ? $"{truthPath} has no rate for {Notes.List(unnamed)}, so the mission's guess is taken for true."
            : null);
        return rates;
    }

    // Neighbouring seeds must not share runs.
    private static int SeedOf(int seed, int run) => unchecked(seed + (run * 1_000_003));
}

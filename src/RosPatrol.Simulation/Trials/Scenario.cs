using System.Collections.Concurrent;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Simulation.Events;

namespace RosPatrol.Simulation.Trials;

/// <summary>What really happens in one run, which the patrol has to find out.</summary>
/// <param name="DurationS">How long it lasts; infinite for random events.</param>
internal sealed record Scenario(Func<PatrolStation, IEventSource> Events, double StartUnixS, double DurationS)
{
    private const double DayS = 86_400;

    public bool IsReplay => double.IsFinite(DurationS);

    /// <summary>Decides the deal; null leaves every station where it is.</summary>
    private int? DealSeed { get; init; }

    /// <param name="rates">True rates by station; the others have the rate that the mission guesses.</param>
    /// <returns>The scenario of each run.</returns>
    public static Func<int, Scenario> Random(int seed, EventPattern pattern, Dictionary<string, double>? rates = null) => run => new Scenario(
        station => new RandomEvents(
            rates?.GetValueOrDefault(station.Name, station.FirstGuess) ?? station.FirstGuess, SeedOf(seed, run), station.Name, pattern),
        SimulatedPatrol.DefaultStartUnixS,
        double.PositiveInfinity);

    /// <summary>
    /// Run 0 is the log as it happened. The others start at random in the first day, or the first tenth if shorter, and have a deal of their own.
    /// Other starts alone would tell little, since a patrol soon falls into step with the same events again.
    /// </summary>
    /// <param name="log">In order of time, and not empty.</param>
    public static Func<int, Scenario> Replay(int seed, IReadOnlyList<Detection> log)
    {
        var (firstS, lastS) = (log[0].Time, log[^1].Time);
        var timesS = log.ToLookup(record => record.Station, record => record.Time);
        var recorded = new ConcurrentDictionary<string, RecordedEvents>();
        RecordedEvents EventsAt(PatrolStation station) => recorded.GetOrAdd(station.Name, name => new RecordedEvents(timesS[name]));
        return run =>
        {
            var random = new Random(SeedOf(seed, run));
            var startS = run == 0 ? firstS : firstS + (random.NextDouble() * Math.Min(DayS, (lastS - firstS) / 10));
            return new Scenario(station => EventsAt(station).From(startS), startS, lastS - startS) { DealSeed = run == 0 ? null : random.Next() };
        };
    }

    /// <summary>
    /// Deals the enabled stations, each with its events, rate, weight and limits, to their places in a random order.
    /// Stations that are watched together stay, since their events are not independent.
    /// </summary>
    public Mission Deal(Mission mission)
    {
        if (DealSeed is not { } seed || mission.SensorRadius > 0)
        {
            return mission;
        }

        Station[] shuffled = [.. mission.Stations.Where(station => station.Enabled)];
        new Random(seed).Shuffle(shuffled);
        var deck = new Queue<Station>(shuffled);
        return mission with
        {
            Stations = [.. mission.Stations.Select(seat => seat.Enabled ? Seated(deck.Dequeue(), seat) : seat)],
        };

        static Station Seated(Station station, Station seat) => station with { Place = seat.Place, Z = seat.Z, Yaw = seat.Yaw, LookAt = seat.LookAt };
    }

    // Neighbouring seeds must not share runs.
    private static int SeedOf(int seed, int run) => unchecked(seed + (run * 1_000_003));
}

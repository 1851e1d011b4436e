using RosPatrol.Executive.Events;
using RosPatrol.Formats.EventLogs;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Tables;
using RosPatrol.Formats.Text;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Simulation.Trials;
using RosPatrol.Testing;

namespace RosPatrol.Tests.Commands;

/// <summary>Replays the chickadee feeder log that Steffi LaZerte published in the feedr package, from 11 January 2016 on.</summary>
public class FeederLogTests
{
    private const int StartTimes = 24;

    [Fact]
    public void Learning_from_one_guess_beats_the_best_equal_hold_and_finds_the_birds_hours()
    {
        Assert.SkipWhen(Repository.DataSets is null, Repository.NoDataSets);
        var folder = Path.Combine(Repository.DataSets!, "events", "chickadees");
        var stations = File.ReadLines(Path.Combine(folder, "chickadees_logger_index.csv"))
            .Select(line => line.Trim().Split(',')).Where(row => row[0] == "exp2");
        var mission = MissionFile.Parse(
            $$"""
            stations: [{{string.Join(", ", stations.Select(row => $"{{name: {row[1]}, lat: {row[2]}, lon: {row[3]}, rate: 1.5/h}}"))}}]
            travel: {speed: 0.5}
            events: {merge: 1min}
            """,
            "feeders",
            folder).Mission;
        var names = mission.Stations.Select(station => station.Name);
        var log = EventLog.Read(Directory.GetFiles(folder, "*.TXT"), names, new TableSettings(), new Notes(TextWriter.Null));
        var firstDayS = new DateTimeOffset(new DateTime(2016, 1, 11)).ToUnixTimeSeconds();
        var worlds = Scenario.Replay(1, [.. log.Where(record => record.TimeS >= firstDayS).Select(record => new Detection(record.TimeS, record.Station))]);
        PatrolSummary[] Runs(PolicySettings policy) =>
        [
            .. Enumerable.Range(0, StartTimes).Select(worlds).Select(world =>
                new SimulatedPatrol(mission with { Policy = policy }, world.Events, world.StartUnixS)
                    .RunUntil(timeS: world.DurationS).Summary()),
        ];

        var (learned, equal) = (Runs(new CyclicSettings()), Runs(new EqualHoldSettings()));

        var worstH = learned.Average(run => run.MaxMeanDelayS) / 3600;
        var fewest = learned.Average(run => run.Stations.Min(station => station.Events));
        TestContext.Current.TestOutputHelper?.WriteLine($"worst mean delay {worstH:0.0} h, {fewest:0} events at the least-seen feeder");
        Assert.InRange(worstH, 0, Math.Min(27, 0.7 * equal.Average(run => run.MaxMeanDelayS) / 3600));
        Assert.InRange(fewest, 30, double.MaxValue);
        Assert.Contains(PatrolSummary.MeanOf(learned).Stations, station => station.Misfit?.Contains("time of day") ?? false);
    }
}

using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Faults;

public sealed class MonthTests
{
    private const double DayS = 86_400;
    private const int Kills = 1000;

    // The last days have no kill, since only a long life can show a leak.
    private const int DaysWithKills = 24;

    private const string Rover = """
        stations:
          - {name: a, x: 200, y: 0, rate: 6/h}
          - {name: b, x: 200, y: 200, rate: 12/h}
          - {name: c, x: 0, y: 200, rate: 3/h}
          - {name: d, x: -150, y: 50, rate: 20/h}
        travel: {speed: 0.5}
        home: {x: 0, y: 0}
        endurance: {moving: 4h, holding: 12h}
        recharge: 2h
        hours: {from: "05:00", to: "23:00", zone: UTC}
        """;

    [Fact]
    public async Task A_month_of_kills_and_edits_loses_and_doubles_nothing_and_memory_stays_flat()
    {
        Assert.SkipUnless(Shell.IsThorough, "It takes 20 minutes, and runs with ROSPATROL_THOROUGH=1.");
        using var field = new Field(Rover);
        var (node, random, nowS) = (field.Join(), new Random(1), 0.0);
        var probe = new Probe(node);
        node.Subscribe<ClockMessage>("/clock", Qos.SensorData, clock => nowS = clock.Clock.TotalSeconds);
        field.StartSimRobot(field.MissionPath, "speedup:=2500", "rate_hz:=200");
        await Wait.Until(() => nowS > 0);
        var startS = nowS;

        var patrol = Start();
        await Wait.Until(() => !probe.Plans.IsEmpty);
        foreach (var (kill, day) in Enumerable.Range(0, Kills).Select(_ => DaysWithKills * random.NextDouble()).Order().Index())
        {
            await Until(day - 0.002);
            probe.Updates.Publish(new($"edit{kill}", [StationChangeMessage.Of("set", "a") with { HoldMaxS = [1000 + kill] }]));
            await Until(day - (0.002 * random.NextDouble()));
            Assert.False(patrol.HasExited, patrol.Error);
            await patrol.StopAsync(Signal.Kill);
            Audit(field, probe);
            patrol = Start();
        }

        await Until(DaysWithKills + 2);
        var settledMb = patrol.ResidentMb;
        await Until(30);
        var lastMb = patrol.ResidentMb;
        await patrol.StopAsync(Signal.Kill);
        Audit(field, probe);

        var (accepted, logMb) = (probe.Results.Count(result => result.Accepted), new FileInfo(field.LogPath).Length / 1e6);
        var (charges, nights) = (Changes("low_battery"), Changes("off_hours"));
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Measured: {probe.Counted} events, {accepted} edits, {field.Query("SELECT count(*) FROM visits")} visits, {charges} stops to charge and {nights} "
            + $"for the night; {settledMb:F1} MB resident, and {lastMb:F1} MB four days later; a log of {logMb:F1} MB");
        Assert.InRange(accepted, Kills / 10, Kills);
        Assert.InRange(probe.Counted, 300, long.MaxValue);
        Assert.InRange(Math.Min(charges, nights), 25, double.MaxValue);
        Assert.InRange(lastMb, 0, 1.1 * settledMb);

        Child Start() => field.StartPatrol("use_sim_time:=true", "odometry_timeout_s:=600");

        async Task Until(double day)
        {
            // A wait is for so long only, and days take longer.
            for (var before = nowS; before < startS + (day * DayS); before = nowS)
            {
                await Wait.Until(() => nowS > before);
            }
        }

        double Changes(string activity) => field.Query($"SELECT count(*) FROM activities WHERE activity = '{activity}'");
    }

    private static void Audit(Field field, Probe probe)
    {
        using var log = LogDatabase.OpenAsItIs(field.LogPath);
        LogAudit.HoldsAllThatWasCounted(log, probe);

        // Each edit sets a greater limit than the one before.
        var accepted = probe.Results.Where(result => result.Accepted).Select(result => int.Parse(result.Id["edit".Length..])).ToHashSet();
        var stored = log.Rows("SELECT message ->> '$.changes[0].hold_max_s[0]' - 1000 FROM edits").Select(row => row.GetInt32(0)).ToList();
        Assert.Distinct(stored);
        Assert.Subset(stored.ToHashSet(), accepted);
        var history = new LogHistory(log);
        Assert.Equal(stored.Count == 0 ? null : 1000 + stored[^1], history.Parse(history.LastMission()!.Value.Running).Mission.Stations[0].Hold.MaxS);
    }
}

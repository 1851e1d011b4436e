using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros.Messages;
using RosPatrol.Storage;
using RosPatrol.Testing;
using Stopwatch = System.Diagnostics.Stopwatch;

namespace RosPatrol.EndToEnd.Tests.Faults;

public sealed class KillTests
{
    [Fact]
    public async Task Killed_at_random_moments_the_node_loses_nothing_that_it_has_published()
    {
        using var field = new Field(Triangle.Holding("0.3s"));
        field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var random = new Random(1);
        var (sent, aliveS) = (0, 0.0);
        string? target = null;
        for (var kill = 0; kill < (Shell.IsThorough ? 100 : 8); kill++)
        {
            var alive = Stopwatch.StartNew();
            var since = Time.FromDateTimeOffset(DateTimeOffset.UtcNow).TotalSeconds;
            var patrol = field.StartPatrol();
            if (kill % 4 == 3)
            {
                // While it starts up, and reads or first writes its log.
                await Task.Delay(random.Next(1200), TestContext.Current.CancellationToken);
            }
            else
            {
                await Wait.Until(() => probe.Waypoints.Any(waypoint => waypoint.Header.Stamp.TotalSeconds > since));
                var first = probe.Waypoints.First(waypoint => waypoint.Header.Stamp.TotalSeconds > since);
                Assert.Equal(target ?? "a", first.Station);
                Assert.True((await probe.UpdateAsync(Spare($"sure{kill}"))).Accepted);

                // Each event is sent twice, and some again to the next run.
                sent = Math.Max(0, sent - 20);
                for (var left = random.Next(1, 120); left > 0; left--, sent++)
                {
                    probe.Events.Publish(new(default, "", $"event{sent / 2}"));
                    if (left % 10 == 1)
                    {
                        probe.Updates.Publish(Spare($"spare{kill}-{left}"));
                    }

                    await Task.Delay(random.Next(8), TestContext.Current.CancellationToken);
                }
            }

            await patrol.StopAsync(Signal.Kill);
            aliveS += alive.Elapsed.TotalSeconds;
            target = Audit(field, probe, aliveS);
        }

        var last = new Probe(field.Join("last"));
        field.StartPatrol();
        await Wait.Until(() => !last.Rates.IsEmpty && !last.Plans.IsEmpty);
        Assert.InRange(last.Counted, Math.Max(10, probe.Counted), sent);
        Assert.All(last.Plans.Last().Stations.Take(3), station => Assert.True(station.RatePerHour > 100));
    }

    [Fact]
    public async Task A_pause_survives_a_kill()
    {
        using var field = new Field(Triangle.Holding("1h"));
        field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var patrol = field.StartPatrol();
        await probe.Until(Activity.Holding, "a");
        await probe.CallAsync("skip");
        await probe.CallAsync("pause");

        await patrol.StopAsync(Signal.Kill);
        var after = new Probe(field.Join("after"));
        field.StartPatrol();

        await after.Until(Activity.Paused, "b");
        Assert.Empty(after.Waypoints);
        await after.CallAsync("resume");
        await after.Until(Activity.Holding, "b");
    }

    /// <summary>Adds a station that stays out of the round.</summary>
    private static StationUpdateMessage Spare(string name) =>
        new(name, [StationChangeMessage.Of("add", name) with { Position = [3, 3] }, StationChangeMessage.Of("disable", name)]);

    /// <returns>The station at which the log says that the patrol stopped.</returns>
    private static string? Audit(Field field, Probe probe, double aliveS)
    {
        using var log = LogDatabase.OpenAsItIs(field.LogPath);
        var history = new LogHistory(log);
        LogAudit.HoldsAllThatWasCounted(log, probe);
        Assert.InRange(field.Query("SELECT sum(watched_s) FROM visits"), 0, aliveS);

        var stored = history.Parse(history.LastMission()!.Value.Running).Mission.Stations.Select(station => station.Name).ToHashSet();
        Assert.All(probe.Results.Where(result => result.Accepted), result => Assert.Contains(result.Message.Split('\'')[1], stored));
        return history.Memory().Target;
    }
}

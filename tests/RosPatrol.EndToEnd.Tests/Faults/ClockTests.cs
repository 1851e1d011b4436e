using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Faults;

public sealed class ClockTests
{
    [Fact]
    public async Task A_hold_follows_simulated_time_that_starts_late_pauses_and_restarts()
    {
        using var field = new Field(Triangle.Holding("3s"));
        var robot = field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        field.StartPatrol("use_sim_time:=true");
        await Wait.Until(() => probe.Status?.Message.Contains("time has not started", StringComparison.Ordinal) == true);

        robot.SetTime(100);
        await probe.Until(Activity.Holding, "a");
        await Tick(100.5, heldS: 0.5);
        await Tick(101, heldS: 1);
        await Wait.Until(() => probe.Health("clock") is { Level: DiagnosticLevel.Warn });
        Assert.Equal((Activity.Holding, 1), (probe.Status!.State, probe.Status.HeldS));

        await Tick(5, heldS: 1);
        await Tick(5.75, heldS: 1.75);
        await Tick(6.5, heldS: 2.5);
        robot.SetTime(7);
        await probe.Until(Activity.Holding, "b");

        Task Tick(double seconds, double heldS)
        {
            robot.SetTime(seconds);
            return Wait.Until(() => probe.Status is { State: Activity.Holding } status && (status.Header.Stamp.TotalSeconds, status.HeldS) == (seconds, heldS));
        }
    }

    [Fact]
    public async Task With_a_second_simulator_no_time_and_no_event_counts_and_the_patrol_says_why()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var robot = field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var patrol = field.StartPatrol("use_sim_time:=true");
        robot.SetTime(100);
        await probe.Until(Activity.Holding, "a");
        robot.SetTime(110);
        await Wait.Until(() => probe.Status!.HeldS == 10 && probe.Events.MatchedCount > 0);

        using (var leftOver = new PuppetRobot(field.Join("left_over")))
        {
            leftOver.SetTime(5000);
            await probe.Until(Activity.Waiting);
            await Wait.Until(() => probe.Health("clock") is { Level: DiagnosticLevel.Error });
            Assert.Contains("/clock has more than one source", probe.Status!.Message);
            robot.SetTime(120);
            foreach (var stampS in (double[])[0, 105, 4995])
            {
                probe.Events.Publish(new(Time.FromSeconds(stampS)));
            }
        }

        await probe.Until(Activity.Holding, "a");
        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));
        Assert.Equal((10, 0), (field.Query("SELECT sum(watched_s) FROM visits"), field.Query("SELECT count(*) FROM events")));
    }

    [Fact]
    public async Task The_wall_clock_may_jump_either_way_in_the_middle_of_a_hold()
    {
        var faketime = Directory.GetDirectories("/usr/lib").Select(folder => $"{folder}/faketime/libfaketimeMT.so.1").FirstOrDefault(File.Exists);
        Assert.SkipWhen(faketime is null, "libfaketime is not installed.");
        using var field = new Field(Triangle.Holding("1h"));
        field.Own(new PuppetRobot(field.Join("robot")));
        var probe = new Probe(field.Join());
        var start = field.Prepare(["run", field.MissionPath, .. Field.RosArgs($"log.path:={field.LogPath}")]);
        start.Environment["LD_PRELOAD"] = faketime;
        start.Environment["FAKETIME_TIMESTAMP_FILE"] = field.Folder.Write("offset", "+0");
        start.Environment["FAKETIME_CACHE_DURATION"] = "1";
        start.Environment["FAKETIME_DONT_FAKE_MONOTONIC"] = "1";
        start.Environment["FAKETIME_FORCE_MONOTONIC_FIX"] = "0";
        var patrol = field.Own(new Child(start));
        await probe.Until(Activity.Holding, "a");

        foreach (var (days, counted) in ((int, int)[])[(400, 1), (-400, 2)])
        {
            File.Move(field.Folder.Write("next", $"{days:+0;-0}d"), field.Folder.PathOf("offset"), overwrite: true);
            await Wait.Until(() => Math.Round((probe.Status!.Header.Stamp.TotalSeconds - DateTimeOffset.UtcNow.ToUnixTimeSeconds()) / 86_400) == days);
            var heldS = probe.Status!.HeldS;
            await Wait.Until(() => probe.Status!.HeldS > heldS + 1 && probe.Events.MatchedCount > 0);
            probe.Events.Publish(new(default));
            await Wait.Until(() => probe.Counted == counted);
        }

        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));
        Assert.Equal(1, field.Query("SELECT count(*) FROM visits"));
        Assert.InRange(field.Query("SELECT watched_s FROM visits"), 2, 600);
    }
}

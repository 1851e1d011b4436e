using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

/// <summary>The main job, with the node and the robot as separate processes over DDS.</summary>
public sealed class PatrolTests
{
    // The appendix example of the paper, a minute to each of its hours: rates of 1, 2 and 1, and 0.4 of travel.
    private const string Appendix = """
        stations:
          - {name: a, x: 0, y: 0, rate: 1/min}
          - {name: b, x: 6, y: 0, rate: 2/min}
          - {name: c, x: 6, y: 8, rate: 1/min}
        travel: {speed: 1}
        order: listed
        """;

    private const string Frozen = Appendix + "\nlearning: {enabled: false}";

    [Fact]
    public async Task The_robot_holds_as_the_paper_says_and_takes_a_new_station_and_drops_an_old_one()
    {
        using var field = new Field(Frozen);
        var probe = new Probe(field.Join());
        var odometry = probe.Collect<Odometry>("odom", Qos.Default);
        var patrol = field.StartPatrol("use_sim_time:=true");
        field.StartSimRobot(field.MissionPath, "speedup:=40", "rate_hz:=100");

        await Wait.Until(() => probe.Status?.Rounds >= 4);

        (string Name, double X, double Y, double HoldS)[] paper = [("a", 0, 0, 31.9057829), ("b", 6, 0, 15.9528914), ("c", 6, 8, 31.9057829)];
        Assert.Equal(paper.Select(station => station.Name), probe.Plans.Last().Visits.Select(visit => visit.Station));
        foreach (var (name, x, y, holdS) in paper)
        {
            Assert.All(probe.Waypoints.Where(waypoint => waypoint.Station == name), waypoint => Assert.Equal(holdS, waypoint.HoldS, 1e-6));

            // By the robot's own account. A busy machine can only lengthen a stay, so the shortest tells the most.
            var stays = Stays(odometry, x, y).Skip(1).ToList();
            Assert.InRange(stays.Min(), holdS - 2, holdS + 6);
        }

        var add = field.Start("station", "add", "d", "--x", "0", "--y", "8", "--rate", "2/min");
        var remove = field.Start("station", "remove", "b");
        Assert.Equal((0, 0), (await add.ExitAsync(), await remove.ExitAsync()));
        Assert.Equal(("Accepted: added 'd'.", "Accepted: removed 'b'."), (add.Output, remove.Output));

        await Wait.Until(() => probe.Plans.Last().Visits.Select(visit => visit.Station).SequenceEqual(["a", "c", "d"]));
        var before = probe.Waypoints.Count + 1;
        await Wait.Until(() => probe.Waypoints.Count > before + 4 && Stays(odometry, 0, 8).Any());
        Assert.Equal(["a", "c", "d"], probe.Waypoints.Skip(before).Select(waypoint => waypoint.Station).Distinct().Order());
        Assert.Equal(0, await patrol.StopAsync(Signal.Interrupt));
        Assert.Equal(2, field.Query("SELECT count(*) FROM edits"));
    }

    [Fact]
    public async Task Events_reach_the_log_change_the_plan_and_are_still_known_after_a_restart()
    {
        using var field = new Field(Appendix);
        var truth = field.Folder.Write("truth.yaml", Appendix.Replace("y: 8, rate: 1/min", "y: 8, rate: 20/min", StringComparison.Ordinal));
        var probe = new Probe(field.Join());
        var sent = probe.Collect<Node.Messages.EventMessage>("patrol/events", Qos.Default);
        var patrol = field.StartPatrol("use_sim_time:=true");
        await Wait.Until(() => !probe.Plans.IsEmpty);
        var robot = field.StartSimRobot(truth, "speedup:=60", "rate_hz:=100");

        await Wait.Until(() => probe.Rates.LastOrDefault()?.Stations[2] is { Events: >= 20, RatePerHour: > 400 } && probe.Plans.Last().Visits[2].HoldS < 10);
        Assert.Equal(0, await robot.StopAsync(Signal.Terminate));
        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));

        Assert.True(probe.Plans.First().Visits[2].HoldS > 30);
        using (var log = LogDatabase.OpenAsItIs(field.LogPath))
        {
            var logged = log.Rows("SELECT event_id, station FROM events WHERE visit NOT NULL").Select(row => (row.GetString(0), row.GetString(1))).ToList();
            Assert.Equal(logged.Count, log.Number("SELECT sum(events) FROM visits"));
            Assert.InRange(logged.Count, probe.Counted, int.MaxValue);
            Assert.InRange(logged.Intersect(sent.Select(seen => (seen.Id, seen.Station))).Count(), 15, int.MaxValue);
        }

        var again = new Probe(field.Join("again"));
        field.StartPatrol("use_sim_time:=true");
        await Wait.Until(() => !again.Rates.IsEmpty && !again.Plans.IsEmpty);
        Assert.Equal(field.Query("SELECT sum(events) FROM visits"), again.Counted);
        Assert.InRange(again.Plans.Last().Stations[2].RatePerHour, 400, 3600);
    }

    [Fact]
    public async Task Sigint_ends_a_node_that_a_script_has_started_in_the_background()
    {
        using var field = new Field(Frozen);
        var patrol = field.Own(new Child(field.Prepare("run", field.MissionPath).Under("env", "--ignore-signal=INT")));
        await patrol.SaysAsync("Patrolling");

        Assert.Equal(0, await patrol.StopAsync(Signal.Interrupt));
    }

    [Fact]
    public async Task Systemd_hears_that_the_node_is_ready_alive_and_stopping()
    {
        using var field = new Field(Frozen);
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        var address = $"rospatrol-{Guid.NewGuid()}";
        systemd.Bind(new UnixDomainSocketEndPoint($"\0{address}"));
        var patrol = field.Own(new Child(field.Prepare("run", field.MissionPath).Under("env", $"NOTIFY_SOCKET=@{address}", "WATCHDOG_USEC=400000")));

        await HearAsync("READY=1");
        await HearAsync("WATCHDOG=1");
        patrol.Send(Signal.Quit);
        await HearAsync("STOPPING=1");
        Assert.Equal(0, await patrol.ExitAsync());

        async Task HearAsync(string news)
        {
            using var patience = new CancellationTokenSource(Wait.Patience);
            var datagram = new byte[64];
            while (Encoding.ASCII.GetString(datagram, 0, await systemd.ReceiveAsync(datagram, patience.Token)) != news)
            {
                // Other news.
            }
        }
    }

    [Fact]
    public async Task The_mission_may_be_a_parameter_and_a_second_run_says_how_to_start_afresh()
    {
        using var field = new Field(Frozen);
        var first = field.Start(["run", .. Field.RosArgs("mission:=mission.yaml")]);
        await first.SaysAsync("Patrolling 3 stations");
        Assert.Equal(0, await first.StopAsync(Signal.Terminate));
        Assert.DoesNotContain("afresh", first.Error);

        var log = Directory.GetFiles(field.Folder.PathOf("rospatrol"), "*.patrol.db").Single();
        await field.Start("run", field.MissionPath).SaysAsync($"To start afresh, stop the node and delete {log}");
    }

    [Theory]
    [InlineData("run", "-p mission:=FILE")]
    [InlineData("run mission.yaml --ros-args -p mission:=other.yaml", "Leave one out")]
    [InlineData("run --ros-args -p mission:=absent.yaml", "absent.yaml")]
    [InlineData("run -p mission:=mission.yaml", "follow --ros-args")]
    [InlineData("plan", "Required argument missing: MISSION")]
    public async Task A_mission_that_is_missing_or_named_twice_is_refused(string line, string reason)
    {
        using var field = new Field(Frozen);
        var refused = field.Start(line.Split(' '));

        Assert.Equal(2, await refused.ExitAsync());
        Assert.Contains(reason, refused.Error);
    }

    [Fact]
    public async Task Without_odometry_the_node_names_the_topic_and_refuses_a_bad_update()
    {
        using var field = new Field(Frozen);
        var patrol = field.StartPatrol("__ns:=/uav1");
        await patrol.SaysAsync("/uav1/odom");

        string[] inNamespace = Field.RosArgs("__ns:=/uav1");
        var refused = field.Start(["station", "add", "a", "--x", "1", "--y", "1", .. inNamespace]);
        Assert.Equal(2, await refused.ExitAsync());
        Assert.Contains("already a station of this name", refused.Error, StringComparison.Ordinal);

        var list = field.Start(["station", "list", "--json", .. inNamespace]);
        Assert.Equal(0, await list.ExitAsync());
        var stations = JsonDocument.Parse(list.Output).RootElement.GetProperty("stations").EnumerateArray();
        Assert.Equal(
            [("a", 0.0), ("b", 6.0), ("c", 6.0)], stations.Select(station => (station.GetProperty("name").GetString(), station.GetProperty("x").GetDouble())));
    }

    [Fact]
    public async Task Two_patrols_in_two_namespaces_do_not_meet()
    {
        using var field = new Field(Frozen);
        var (one, other) = (new Probe(field.Join("test", "__ns:=/one")), new Probe(field.Join("test", "__ns:=/other")));
        field.Own(new PuppetRobot(field.Join("robot", "__ns:=/one")));
        field.Start(["run", field.MissionPath, .. Field.RosArgs("__ns:=/one")]);
        field.Start(["run", field.MissionPath, .. Field.RosArgs("__ns:=/other")]);

        await one.Until(Activity.Holding);
        Assert.True((await one.CallAsync("pause")).Success);
        await one.Until(Activity.Paused);
        var heard = other.Statuses.Count;
        await Wait.Until(() => other.Statuses.Count > heard + 1);

        Assert.All(other.Statuses, status => Assert.Equal(Activity.Waiting, status.State));
        Assert.Equal(2, Directory.GetFiles(field.Folder.PathOf("rospatrol"), "mission-*.patrol.db").Length);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task The_demo_runs_its_rounds_and_ends_with_the_summary(bool withCyclone)
    {
        using var field = new Field("");
        var start = field.Prepare("demo", "--cycles", "1", "--json");
        if (!withCyclone)
        {
            // Another library under each of Cyclone's names hides the real one.
            var decoy = Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "libSystem.Native.so");
            Array.ForEach(["", ".0", ".0debian"], version => File.CreateSymbolicLink(field.Folder.PathOf($"libddsc.so{version}"), decoy));
            start.Environment["LD_LIBRARY_PATH"] = field.Folder.Root;
        }

        var demo = field.Own(new Child(start));

        Assert.Equal(0, await demo.ExitAsync());

        var summary = JsonDocument.Parse(demo.Output).RootElement;
        Assert.Equal(1, summary.GetProperty("cycles").GetDouble());
        Assert.Equal(6, summary.GetProperty("stations").EnumerateArray().Count(station => station.GetProperty("watched_s").GetDouble() > 3));
        Assert.Contains(withCyclone ? "over DDS" : "runs in memory", demo.Error, StringComparison.Ordinal);
    }

    /// <summary>The lengths of the finished stays within half a metre of a point.</summary>
    private static IEnumerable<double> Stays(IEnumerable<Odometry> track, double x, double y)
    {
        double? since = null;
        foreach (var sample in track)
        {
            var (at, now) = (sample.Pose.Pose.Position, sample.Header.Stamp.TotalSeconds);
            var there = double.Hypot(at.X - x, at.Y - y) <= 0.5;
            if (!there && since is { } began)
            {
                yield return now - began;
            }

            since = there ? since ?? now : null;
        }
    }
}

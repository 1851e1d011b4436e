using System.CommandLine;
using System.Diagnostics;
using System.Threading.Channels;
using MathNet.Numerics.Statistics;
using RosPatrol.Benchmarks.Reports;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Testing;
using RosPatrol.Views.Tests;

namespace RosPatrol.Benchmarks.Node;

/// <summary>What the running node costs, measured from outside its process.</summary>
internal static class NodeFigures
{
    private static readonly Dictionary<string, Func<string, Task<string>>> Figures = new()
    {
        ["start"] = program => StartAsync(program, _ => []),
        ["resume"] = program => StartAsync(program, rig => [rig.Inherit(Sites.Of(3), YearReport.LogOf(3))]),
        ["idle"] = IdleAsync,
        ["update"] = program => UpdateAsync(program, ""),
        ["battery"] = program => UpdateAsync(program, "home: {x: 1500, y: 1500}\nendurance: 1h\nrecharge: 90min\n"),
        ["busy-map"] = BusyFigures.LargeMapAsync,
        ["busy-stations"] = BusyFigures.ManyStationsAsync,
        ["flood"] = FloodAsync,
        ["soak"] = SoakAsync,
    };

    public static Command Create()
    {
        var program = new Argument<string>("program") { Description = "A published rospatrol." };
        var which = new Argument<string[]>("figures") { DefaultValueFactory = _ => [.. Figures.Keys] }.AcceptOnlyFromAmong([.. Figures.Keys]);
        var command = new Command("node", "Measures the running node. The soak takes 30 minutes.") { program, which };
        command.SetAction(async parsed =>
        {
            foreach (var name in parsed.GetRequiredValue(which))
            {
                Console.WriteLine($"{name}: {await Figures[name](parsed.GetRequiredValue(program))}");
            }
        });
        return command;
    }

    /// <param name="prepare">Gives the node's parameters.</param>
    private static async Task<string> StartAsync(string program, Func<NodeRig, string[]> prepare)
    {
        var (seconds, residentMb) = (new List<double>(), 0.0);
        for (var run = 0; run < 10; run++)
        {
            using var rig = new NodeRig(program, 6);
            using var robot = new PuppetRobot(rig.Node);
            var waypoints = Listen<WaypointMessage>(rig, Topics.Waypoint);
            var parameters = prepare(rig);
            var watch = Stopwatch.StartNew();
            var patrol = rig.StartPatrol(parameters);
            await waypoints.ReadAsync();
            seconds.Add(watch.Elapsed.TotalSeconds);
            residentMb = Math.Max(residentMb, patrol.ResidentMb());
        }

        return $"first waypoint after {seconds.Median():F2} s (median of {seconds.Count}), at worst {seconds.Max():F2} s; {residentMb:F0} MB resident by then";
    }

    private static async Task<string> IdleAsync(string program)
    {
        using var rig = new NodeRig(program, 6);
        rig.Start("sim-robot");
        var patrol = rig.StartPatrol();
        await Task.Delay(TimeSpan.FromSeconds(60));

        var (watch, before) = (Stopwatch.StartNew(), patrol.TotalProcessorTime);
        await Task.Delay(TimeSpan.FromSeconds(60));
        return $"{patrol.ResidentMb():F1} MB resident, {100 * (patrol.TotalProcessorTime - before) / watch.Elapsed:F2}% of one core";
    }

    private static async Task<string> UpdateAsync(string program, string moreKeys)
    {
        using var rig = new NodeRig(program, 1000);
        File.AppendAllText(rig.Mission, moreKeys);
        using var robot = new PuppetRobot(rig.Node, obeys: false);
        var updates = rig.Node.CreatePublisher<StationUpdateMessage>(Topics.StationUpdates, Qos.Default);
        var plans = Listen<PlanMessage>(rig, Topics.Plan);
        rig.StartPatrol();
        await plans.ReadAsync();
        await Wait.Until(() => updates.MatchedCount > 0);

        const int WarmUp = 150;
        var milliseconds = new List<double>();
        for (var edit = 0; edit < WarmUp + 1500; edit++)
        {
            // A station is added, re-rated and removed, over and over.
            var extra = StationChangeMessage.Of("set", "extra");
            var (change, ratePerHour) = (edit % 3) switch
            {
                0 => (extra with { Action = "add", Position = [edit, edit], RatePerHour = 100 }, 100),
                1 => (extra with { RatePerHour = 200 }, 200),
                _ => (extra with { Action = "remove" }, 0),
            };
            var watch = Stopwatch.StartNew();
            updates.Publish(new($"{edit}", [change]));
            while (Math.Round((await plans.ReadAsync()).Stations.ElementAtOrDefault(1000)?.RatePerHour ?? 0) != ratePerHour)
            {
                // A plan from before the edit.
            }

            milliseconds.Add(watch.Elapsed.TotalMilliseconds);
            await Task.Delay(20);
        }

        var warm = milliseconds.Skip(WarmUp).ToList();
        return $"median {warm.Median():F1} ms, 99th percentile {warm.Percentile(99):F1} ms; the very first took {milliseconds[0]:F0} ms";
    }

    private static async Task<string> FloodAsync(string program)
    {
        using var rig = new NodeRig(program, 6);
        rig.Start("sim-robot");
        var events = rig.Node.CreatePublisher<EventMessage>(Topics.Events, Qos.Default with { Depth = 1000 });
        var updates = rig.Node.CreatePublisher<StationUpdateMessage>(Topics.StationUpdates, Qos.Default with { Depth = 1000 });
        var statuses = Listen<StatusMessage>(rig, Topics.Status);
        var patrol = rig.StartPatrol();
        await Wait.Until(() => events.MatchedCount > 0 && updates.MatchedCount > 0);

        var (watch, sent, resident) = (Stopwatch.StartNew(), 0, new List<double>());
        while (watch.Elapsed.TotalSeconds < 60)
        {
            for (var due = watch.Elapsed.TotalSeconds * 10_000; sent < due; sent++)
            {
                events.Publish(new(default, "", $"{sent}"));
                updates.Publish(new($"{sent}", [StationChangeMessage.Of("set", "s0") with { RatePerHour = 50 + (sent % 50) }]));
            }

            resident.Add(patrol.ResidentMb());
            await Task.Delay(10);
        }

        var stamps = new List<double>();
        while (statuses.TryRead(out var status))
        {
            stamps.Add(status.Header.Stamp.TotalSeconds);
        }

        return $"{sent / watch.Elapsed.TotalSeconds:F0} events and as many updates a second; "
            + $"at most {resident.Take(resident.Count / 2).Max():F0} MB in the first half, {resident.Skip(resident.Count / 2).Max():F0} MB in the second; "
            + $"longest gap in the status {stamps.Zip(stamps.Skip(1), (one, next) => next - one).Max():F2} s";
    }

    private static async Task<string> SoakAsync(string program)
    {
        using var rig = new NodeRig(program, 6);
        rig.Start("sim-robot", "speedup:=100");
        ulong rounds = 0;
        rig.Node.Subscribe<StatusMessage>(Topics.Status, Qos.Latched, status => Volatile.Write(ref rounds, status.Rounds));
        var patrol = rig.StartPatrol("use_sim_time:=true");
        var resident = new List<double>();
        for (var sample = 0; sample < 6; sample++)
        {
            await Task.Delay(TimeSpan.FromMinutes(5));
            resident.Add(patrol.ResidentMb());
        }

        return $"{string.Join(", ", resident.Select(mb => $"{mb:F1}"))} MB resident, every five minutes, over {Volatile.Read(ref rounds)} rounds";
    }

    private static ChannelReader<T> Listen<T>(NodeRig rig, string topic)
    {
        var channel = Channel.CreateUnbounded<T>();
        rig.Node.Subscribe<T>(topic, Qos.Latched with { Depth = 100 }, message => channel.Writer.TryWrite(message));
        return channel.Reader;
    }
}

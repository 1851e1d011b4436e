using System.Collections.Concurrent;
using System.Diagnostics;
using RosPatrol.Benchmarks.Node;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Node;
using RosPatrol.Node.Messages;
using RosPatrol.Node.SimulatedRobot;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Benchmarks.Fleets;

/// <summary>A process for each robot and one for the fleet node, with their logs, in real time. The simulated vehicles run in this process.</summary>
internal static class LargeFleet
{
    private static readonly TimeSpan Watched = TimeSpan.FromSeconds(30);

    public static async Task MeasureAsync(string program, int robots, int stations)
    {
        using var rig = new NodeRig(program, stations);
        await File.AppendAllTextAsync(rig.Mission, $"robots: {robots}\n");
        var site = MissionFile.Load(rig.Mission).Mission;
        var patrols = new List<Process>();
        foreach (var robot in site.Robots)
        {
            _ = DriveAsync(rig.Node, robot.Name, site.For(robot));
            patrols.Add(rig.StartWith("run", ["-r", $"__ns:=/{robot.Name}"]));
            await new PatrolClient(rig.Node, Wait.Patience, $"{robot.Name}/").StatusAsync(CancellationToken.None);
        }

        // The fleet node's own status is up to a second old, so the robots' reports are read.
        var held = new ConcurrentDictionary<string, int>();
        foreach (var name in site.Robots.Select(robot => robot.Name))
        {
            rig.Node.Subscribe<RobotReportMessage>($"{name}/{Topics.RobotReport}", Qos.Default, report => held[name] = report.Holding.Stations.Count);
        }

        var (watch, fleet) = (Stopwatch.StartNew(), rig.Start("fleet"));
        await Wait.Until(() => held.Values.Sum() == stations);
        Console.WriteLine($"{robots} robots, {stations:N0} stations: all handed out {watch.Elapsed.TotalSeconds:F1} s after the fleet node's start");

        long bytes = 0;
        rig.Node.SubscribeRaw($"robot1/{Topics.RobotReport}", "ros_patrol/msg/RobotReport", Qos.Default, cdr => Interlocked.Add(ref bytes, cdr.Length));
        var (fleetBefore, patrolsBefore) = (fleet.TotalProcessorTime, patrols.Average(patrol => patrol.TotalProcessorTime / Watched));
        await Task.Delay(Watched);
        Console.WriteLine($"fleet node: {(fleet.TotalProcessorTime - fleetBefore) / Watched:P1} of a core, {fleet.ResidentMb():F0} MB");
        Console.WriteLine(
            $"each robot: {patrols.Average(patrol => patrol.TotalProcessorTime / Watched) - patrolsBefore:P1} of a core, "
            + $"{patrols.Average(ProcessMemory.ResidentMb):F0} MB; robot1 reports {held["robot1"]} stations in {bytes / Watched.TotalSeconds / 1000:F1} kB/s");

        watch.Restart();
        await new PatrolClient(rig.Node, Wait.Patience, "robot1/").CommandAsync(CommandMessage.ReturnHome, CancellationToken.None);
        await Wait.Until(() => held["robot1"] == 0 && held.Values.Sum() == stations);
        Console.WriteLine($"a recalled robot's stations are with the others after {watch.Elapsed.TotalSeconds:F1} s");
    }

    /// <summary>The vehicles share one node, since loopback has room for only 32.</summary>
    private static async Task DriveAsync(RosNode node, string robot, Mission mission)
    {
        var (body, world) = (new SimBody(mission), new HiddenEvents(mission, seed: 1, radiusM: 1));
        var odometry = node.CreatePublisher<Odometry>($"{robot}/odom", Qos.Default);
        var events = node.CreatePublisher<EventMessage>($"{robot}/{Topics.Events}", Qos.Default);
        using var goals = node.Subscribe<PoseStamped>($"{robot}/goal_pose", Qos.Latched, body.GoTo);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(0.1));
        while (await timer.WaitForNextTickAsync())
        {
            body.Move(timer.Period.TotalSeconds);
            var (now, (x, y, z)) = (node.Clock.Now, body.Position);
            odometry.Publish(new(new Header(now, "map"), "base_link", new(new Pose(new(x, y, z), Quaternion.FromYaw(0))), new(new Twist(default, default))));
            world.Look(body.Position, now.TotalSeconds - timer.Period.TotalSeconds, now.TotalSeconds).ForEach(events.Publish);
        }
    }
}

using System.Collections.Concurrent;
using System.Diagnostics;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.Benchmarks.Node;

/// <summary>How soon a pause or a low battery reaches the vehicle while the node plans an edit that takes seconds.</summary>
internal static class BusyFigures
{
    private const int Cells = 3000;
    private const int Runs = 20;

    public static Task<string> LargeMapAsync(string program) => MeasureAsync(program, rig =>
    {
        var (random, folder) = (new Random(1), Path.GetDirectoryName(rig.Mission)!);
        var pixels = Enumerable.Repeat((byte)254, Cells * Cells).ToArray();
        for (var pillar = 0; pillar < 2000; pillar++)
        {
            // Between the rows on which the stations stand.
            pixels[(((random.Next(Cells / 100) * 100) + random.Next(20, 80)) * Cells) + random.Next(Cells)] = 0;
        }

        File.WriteAllBytes(Path.Combine(folder, "floor.pgm"), [.. System.Text.Encoding.ASCII.GetBytes($"P5 {Cells} {Cells} 255\n"), .. pixels]);
        File.WriteAllText(
            Path.Combine(folder, "floor.yaml"), "image: floor.pgm\nresolution: 0.05\norigin: [0, 0, 0]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25");
        return Mission(50, index => (1 + random.Next(148), 5 + (5 * (index % 29))), "travel: {speed: 1, map: floor.yaml}");
    });

    public static Task<string> ManyStationsAsync(string program) =>
        MeasureAsync(program, _ => Mission(100_000, index => (100 + (index % 300), 100 + (index / 300)), "travel: {speed: 1}"));

    private static string Mission(int stations, Func<int, (int X, int Y)> place, string travel) => string.Join(
        '\n', ["stations:", .. Enumerable.Range(0, stations).Select(place).Select((at, index) => $"- {{name: n{index}, x: {at.X}, y: {at.Y}}}"), travel]);

    private static async Task<string> MeasureAsync(string program, Func<NodeRig, string> mission)
    {
        var (editS, _) = await RunAsync(program, mission, null, pauses: false);
        var delaysMs = new List<double>();
        for (var run = 0; run < Runs; run++)
        {
            delaysMs.Add((await RunAsync(program, mission, TimeSpan.FromSeconds(editS * (run + 0.5) / Runs), pauses: run % 2 == 0)).DelayMs);
        }

        return $"the edit takes {editS:F1} s; pauses and low batteries spread over it took {string.Join(", ", delaysMs.Select(ms => $"{ms:F0}"))} ms";
    }

    /// <remarks>The plain vehicle stops the robot with a goal where it stands, and home is there too.</remarks>
    private static async Task<(double EditS, double DelayMs)> RunAsync(string program, Func<NodeRig, string> mission, TimeSpan? after, bool pauses)
    {
        using var rig = new NodeRig(program, 6);
        using var robot = new PuppetRobot(rig.Node, obeys: false);
        var updates = rig.Node.CreatePublisher<StationUpdateMessage>(Topics.StationUpdates, Qos.Default);
        var commands = rig.Node.CreatePublisher<CommandMessage>(Topics.Commands, Qos.Default);
        var battery = rig.Node.CreatePublisher<BatteryState>("battery_state", Qos.Default);
        var (goals, answered) = (new ConcurrentQueue<(Point At, long When)>(), new TaskCompletionSource<UpdateResultMessage>());
        rig.Node.Subscribe<PoseStamped>("goal_pose", Qos.Latched, goal => goals.Enqueue((goal.Pose.Position, Stopwatch.GetTimestamp())));
        rig.Node.Subscribe<UpdateResultMessage>(Topics.UpdateResults, Qos.Latched, result => answered.TrySetResult(result));
        var edit = new StationUpdateMessage("slow", [], mission(rig));
        rig.StartPatrol();
        await Wait.Until(() => !goals.IsEmpty && updates.MatchedCount > 0 && commands.MatchedCount > 0 && battery.MatchedCount > 0);

        var began = Stopwatch.GetTimestamp();
        updates.Publish(edit);
        if (after is null)
        {
            var result = await answered.Task.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
            return result.Accepted ? (Stopwatch.GetElapsedTime(began).TotalSeconds, 0) : throw new InvalidOperationException(result.Message);
        }

        await Task.Delay(after.Value);
        began = Stopwatch.GetTimestamp();
        if (pauses)
        {
            commands.Publish(new("", CommandMessage.Pause));
        }
        else
        {
            battery.Publish(new(new Header(default, ""), 0.1f));
        }

        await Wait.Until(() => goals.Any(goal => goal.At == default));
        return (0, Stopwatch.GetElapsedTime(began, goals.First(goal => goal.At == default).When).TotalMilliseconds);
    }
}

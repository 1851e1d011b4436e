using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Node;
using RosPatrol.Node.Hosting;
using RosPatrol.Node.SimulatedRobot;
using RosPatrol.Output;
using RosPatrol.Ros;
using RosPatrol.Views.Live;

namespace RosPatrol.Commands;

internal static class DemoCommand
{
    private const string MissionName = "demo.yaml";
    private const int Speedup = 60;
    private const int UnwatchedRounds = 3;
    private const double WrongRate = 300.0 / 3600;

    public static Command Create()
    {
        var cycles = new Option<int?>("--cycles")
        {
            Description = $"Stop after this many rounds. By default it runs until Ctrl-C on a terminal, and {UnwatchedRounds} rounds elsewhere.",
            HelpName = "N",
        };
        var json = new Option<bool>("--json") { Description = "Print the summary as JSON." };
        var command = new Command("demo", "Runs the node and a simulated robot in fast time, on this machine only.") { cycles, json };
        command.SetAction((parsed, cancellationToken) => parsed.GetValue(cycles) is < 1
            ? throw new BadInputException("--cycles must be at least 1.")
            : RunAsync(parsed.GetValue(cycles), parsed.GetValue(json), parsed.InvocationConfiguration, cancellationToken));
        return command;
    }

    private static async Task RunAsync(int? rounds, bool json, InvocationConfiguration streams, CancellationToken cancellationToken)
    {
        var live = Terminal.IsLive(streams.Error) && Terminal.For(streams.Error).Profile.Capabilities.Ansi;
        var (truth, guess) = Missions();
        using var network = new DemoNetwork();
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        using var robotProcess = new RosProcess(SimRobot.Name, network.Middleware, Parameters($"speedup:={Speedup}", "rate_hz:=100"), !live);
        using var patrolProcess = new RosProcess(PatrolNode.Name, network.Middleware, Parameters("use_sim_time:=true", "log.path:=none"), !live);

        var settings = new NodeSettings(patrolProcess.Node);
        await using var page = await LivePage.StartAsync(settings.WebAddress, port: 0, [], patrolProcess.Logger);
        var watcher = new DemoWatcher(rounds ?? (live ? null : UnwatchedRounds), end);
        using var robot = new SimRobot(robotProcess.Node, truth.Mission);
        using var patrol = new PatrolNode(patrolProcess.Node, settings, guess, MissionName, [watcher, page], patrolProcess.Logger);
        Introduce(streams.Error, network, page.Address);

        var demo = ServiceHost.RunAsync([robot, patrol], end.Token);
        await (live ? Task.WhenAll(demo, DemoView.ShowAsync(Terminal.For(streams.Error), watcher, robot.World, demo)) : demo);
        SummaryPrinter.Print(streams.Output, watcher.Latest?.Summary ?? throw new OperationCanceledException(), json);
    }

    private static (MissionFile Truth, MissionFile Guess) Missions()
    {
        using var text = new StreamReader(typeof(DemoCommand).Assembly.GetManifestResourceStream(MissionName)!);
        var truth = MissionFile.Parse(text.ReadToEnd(), MissionName, ".");
        var guess = truth.Mission with { Stations = [.. truth.Mission.Stations.Select(station => station with { Rate = WrongRate })] };
        return (truth, MissionFile.Parse(MissionWriter.ToYaml(guess), MissionName, "."));
    }

    private static RosArguments Parameters(params string[] rules) => RosArguments.Parse(["--ros-args", .. rules.SelectMany(rule => (string[])["-p", rule])]);

    private static void Introduce(TextWriter error, DemoNetwork network, Uri page)
    {
        error.WriteLine($"Six stations at {Speedup} times real speed. Each starts from a guess of {Readable.Rate(WrongRate)}.");
        error.WriteLine($"Watch it in a browser: {page}");
        if (network.Domain is not { } domain)
        {
            error.WriteLine($"It runs in memory, so no second terminal can reach it. {Middleware.CycloneProblem}");
            return;
        }

        var program = File.Exists("scripts/rospatrol") ? "scripts/rospatrol" : "rospatrol";
        error.WriteLine($"It runs over DDS on this machine only (domain {domain}). In a second terminal, try:");
        error.WriteLine($"  {program} station add gate --x 105 --y 55 --rate 360/h --demo{(domain == DemoNetwork.FirstDomain ? "" : $" {domain}")}");
    }
}

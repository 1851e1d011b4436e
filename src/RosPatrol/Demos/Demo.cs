using System.CommandLine;
using Microsoft.Extensions.Hosting;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Hosting;
using RosPatrol.Node.SimulatedRobot;
using RosPatrol.Output;
using RosPatrol.Ros;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Views.Live;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace RosPatrol.Demos;

/// <summary>What the demos share: a network of their own, the nodes on it, and the terminal.</summary>
internal sealed class Demo(InvocationConfiguration streams, int? rounds, bool json, bool hasControls, CancellationToken cancellationToken) : IDisposable
{
    public const int UnwatchedRounds = 3;

    private const int Speedup = 60;
    private const double WrongRate = 300.0 / 3600;

    private readonly DemoNetwork _network = new();
    private readonly Stack<IDisposable> _owned = [];

    /// <summary>Whether a person watches, so that a live view takes the place of the log.</summary>
    public bool IsLive { get; } = Terminal.IsLive(streams.Error) && Terminal.For(streams.Error).Profile.Capabilities.Ansi;

    /// <summary>Null to go on until Ctrl-C.</summary>
    public int? Rounds => rounds ?? (IsLive ? null : UnwatchedRounds);

    public CancellationTokenSource End { get; } = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);

    private TextWriter Error => streams.Error;

    /// <summary>A mission that is built into the program.</summary>
    public static Mission Truth(string name)
    {
        using var text = new StreamReader(typeof(Demo).Assembly.GetManifestResourceStream(name)!);
        return MissionFile.Parse(text.ReadToEnd(), name, ".").Mission;
    }

    /// <summary>The same with one wrong rate for all stations.</summary>
    public static MissionFile Guess(Mission truth, string name) =>
        MissionFile.Parse(MissionWriter.ToYaml(truth with { Stations = [.. truth.Stations.Select(station => station with { Rate = WrongRate })] }), name, ".");

    /// <param name="robot">Puts it in that robot's namespace, with that robot's own clock, and keeps its log off the terminal.</param>
    public RosProcess Join(string name, string? robot, params string[] parameters)
    {
        string[] remappings = robot is null ? [] : ["-r", $"__ns:=/{robot}", "-r", "/clock:=clock"];
        var arguments = RosArguments.Parse(["--ros-args", .. remappings, .. parameters.SelectMany(rule => (string[])["-p", rule])]);
        return Own(new RosProcess(name, _network.Middleware, arguments, showLog: !IsLive && robot is null));
    }

    public SimRobot Simulate(Mission truth, string? robot) => Own(new SimRobot(Join(SimRobot.Name, robot, $"speedup:={Speedup}", "rate_hz:=100").Node, truth));

    public PageControls? ControlsFor(Order order) => hasControls ? new PageControls(order, token: null) : null;

    /// <param name="commands">What to try in a second terminal, each with what follows its <c>--demo</c>.</param>
    public void Introduce(string what, Uri page, PageControls? controls, params (string Command, string Ending)[] commands)
    {
        Error.WriteLine($"{what} at {Speedup} times real speed. Each starts from a guess of {Readable.Rate(WrongRate)}.");
        Error.WriteLine($"Watch it in a browser: {controls?.AddressOf(page) ?? page.ToString()}");
        if (_network.Domain is not { } domain)
        {
            Error.WriteLine($"It runs in memory, so no second terminal can reach it. {Middleware.CycloneProblem}");
            return;
        }

        var program = File.Exists("scripts/rospatrol") ? "scripts/rospatrol" : "rospatrol";
        Error.WriteLine($"It runs over DDS on this machine only (domain {domain}). In a second terminal, try:");
        foreach (var (command, ending) in commands)
        {
            Error.WriteLine($"  {program} {command} --demo{(domain == DemoNetwork.FirstDomain ? "" : $" {domain}")}{ending}");
        }
    }

    /// <summary>Runs the nodes until the demo ends.</summary>
    /// <param name="render">Draws the live view; null while there is nothing to show.</param>
    public Task RunAsync(BackgroundService[] services, Func<IRenderable?> render)
    {
        var running = ServiceHost.RunAsync(services, End.Token);
        return !IsLive ? running : Task.WhenAll(running, Terminal.For(Error).Live(new Text("Starting")).AutoClear(true).StartAsync(async view =>
        {
            while (await Task.WhenAny(running, Task.Delay(100)) != running)
            {
                if (render() is { } latest)
                {
                    view.UpdateTarget(latest);
                }
            }
        }));
    }

    public void Summarise(PatrolSummary? summary, RobotShare[]? robots = null) =>
        SummaryPrinter.Print(streams.Output, summary ?? throw new OperationCanceledException(), json, robots: robots);

    public T Own<T>(T thing)
        where T : IDisposable
    {
        _owned.Push(thing);
        return thing;
    }

    public void Dispose()
    {
        while (_owned.TryPop(out var thing))
        {
            thing.Dispose();
        }

        End.Dispose();
        _network.Dispose();
    }
}

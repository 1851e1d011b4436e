using System.CommandLine;
using RosPatrol.Demos;
using RosPatrol.Formats;
using RosPatrol.Options;

namespace RosPatrol.Commands;

internal static class DemoCommand
{
    public static Command Create()
    {
        var cycles = new Option<int?>("--cycles")
        {
            Description = $"Stop after this many rounds. By default it runs until Ctrl-C on a terminal, and {Demo.UnwatchedRounds} rounds elsewhere.",
            HelpName = "N",
        };
        var json = new Option<bool>("--json") { Description = "Print the summary as JSON." };
        var robots = new RobotsOption { Description = "Show a fleet of this many robots." };
        var controls = new Option<bool>("--controls") { Description = "Give the page its buttons." };
        var command = new Command("demo", "Runs the node and a simulated robot in fast time, on this machine only.") { cycles, json, robots, controls };
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var rounds = parsed.GetValue(cycles) is < 1 ? throw new BadInputException("--cycles must be at least 1.") : parsed.GetValue(cycles);
            var count = robots.Read(parsed, FleetDemo.MostRobots);
            using var demo = new Demo(parsed.InvocationConfiguration, rounds, parsed.GetValue(json), parsed.GetValue(controls), cancellationToken);
            await (count is null ? PatrolDemo.RunAsync(demo) : FleetDemo.RunAsync(demo, count.Value));
        });
        return command;
    }
}

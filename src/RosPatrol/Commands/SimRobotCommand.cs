using System.CommandLine;
using Microsoft.Extensions.Logging;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Hosting;
using RosPatrol.Node.SimulatedRobot;
using RosPatrol.Ros;

namespace RosPatrol.Commands;

internal static class SimRobotCommand
{
    public static Command Create()
    {
        var mission = new Argument<string?>("MISSION")
        {
            Description = "Gives the true rates, the speed and home. Without it, events come at the rates of the patrol's first plan.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("sim-robot", "Runs a simulated robot and its event detector as a ROS 2 node. Parameters follow --ros-args.") { mission };
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var truth = parsed.GetValue(mission) is { } path ? MissionFile.Load(path, new Notes(parsed.InvocationConfiguration.Error)).Mission : null;
            using var process = new RosProcess(SimRobot.Name, Middleware.Choose(), parsed.RosArguments());
            using var robot = new SimRobot(process.Node, truth);
            process.Logger.LogInformation("Simulating, over {Middleware}.", process.Node.MiddlewareDescription);
            await ServiceHost.RunAsync([robot], cancellationToken);
        });
        return command;
    }
}

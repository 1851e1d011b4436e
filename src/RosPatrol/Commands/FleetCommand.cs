using System.CommandLine;
using Microsoft.Extensions.Logging;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Node;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Hosting;
using RosPatrol.Ros;

namespace RosPatrol.Commands;

internal static class FleetCommand
{
    public static Command Create()
    {
        var mission = new Argument<string>("MISSION") { Description = "The mission file, which names the robots." };
        var command = new Command("fleet", "Shares a mission's stations among its robots, as a ROS 2 node. Parameters follow --ros-args.") { mission };
        command.SetAction(async (parsed, cancellationToken) =>
        {
            var (path, error) = (parsed.GetRequiredValue(mission), parsed.InvocationConfiguration.Error);
            var file = MissionFile.Load(path, new Notes(error));
            using var process = new RosProcess(FleetNode.Name, Middleware.Choose(), parsed.RosArguments());
            using var fleet = new FleetNode(process.Node, file, path, process.Logger);
            await ServiceHost.RunAsync([fleet], cancellationToken);
        });
        return command;
    }
}

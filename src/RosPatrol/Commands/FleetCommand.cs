using System.CommandLine;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Node;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Hosting;
using RosPatrol.Ros;
using RosPatrol.Views.Live;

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
            var web = WebSettings.Declare(process.Node);
            var controls = ServedPage.ControlsFor(web, fleet.Commands.OrderAsync);
            await using var page = web.Port == 0 ? null : await FleetPage.StartAsync(web, process.Logger, controls);
            if (page is not null)
            {
                fleet.Shown += page.Show;
                ServedPage.Announce(page.Address, controls, process.Logger, error);
            }

            await ServiceHost.RunAsync([fleet], cancellationToken);
        });
        return command;
    }
}

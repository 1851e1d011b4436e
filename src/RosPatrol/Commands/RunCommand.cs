using System.CommandLine;
using Microsoft.Extensions.Logging;
using RosPatrol.Formats.Missions;
using RosPatrol.Node;
using RosPatrol.Node.Hosting;
using RosPatrol.Ros;
using RosPatrol.Views.Live;

namespace RosPatrol.Commands;

internal static class RunCommand
{
    public static Command Create()
    {
        var mission = new Argument<string?>("MISSION")
        {
            Description = "The mission file. Without it, the parameter 'mission' names it.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("run", "Runs the patrol as a ROS 2 node. Parameters and remappings follow --ros-args.") { mission };
        command.SetAction((parsed, cancellationToken) => RunAsync(parsed.GetValue(mission), parsed.RosArguments(), cancellationToken));
        return command;
    }

    private static async Task RunAsync(string? named, RosArguments arguments, CancellationToken cancellationToken)
    {
        // A fault in the file is told also where the middleware cannot start.
        var file = named is null ? null : MissionFile.Load(named);
        using var process = new RosProcess(PatrolNode.Name, Middleware.Choose(), arguments);
        var missionPath = NodeSettings.MissionPath(process.Node, named);
        file ??= MissionFile.Load(missionPath);
        foreach (var assumption in file.Assumptions)
        {
            process.Logger.LogWarning("{Assumption}", assumption);
        }

        var settings = new NodeSettings(process.Node);
        var (web, controls) = (settings.Web, ServedPage.ControlsFor(settings.Web, LivePage.OrdersTo(process.Node)));
        await using var page = web.Port == 0 ? null : await LivePage.StartAsync(web.Address, web.Port, web.Hosts, process.Logger, controls);
        if (page is not null)
        {
            ServedPage.Announce(page.Address, controls, process.Logger, Console.Error);
        }

        using var patrol = new PatrolNode(process.Node, settings, file, missionPath, page is null ? [] : [page], process.Logger);
        using var watchdog = new Watchdog(() => patrol.Stall);
        await ServiceHost.RunAsync([patrol, watchdog], cancellationToken);
    }
}

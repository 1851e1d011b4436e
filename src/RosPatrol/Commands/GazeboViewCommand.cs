using System.CommandLine;
using RosPatrol.Node.Hosting;
using RosPatrol.Ros;
using RosPatrol.Views.Gazebo;

namespace RosPatrol.Commands;

internal static class GazeboViewCommand
{
    public static Command Create()
    {
        var command = new Command("gazebo-view", "Draws a running patrol in Gazebo's window, as a ROS 2 node. Parameters follow --ros-args.");
        command.SetAction(async (parsed, cancellationToken) =>
        {
            using var process = new RosProcess(GazeboView.Name, Middleware.Choose(), parsed.RosArguments());
            using var view = new GazeboView(process.Node, process.Logger);
            await ServiceHost.RunAsync([view], cancellationToken);
        });
        return command;
    }
}

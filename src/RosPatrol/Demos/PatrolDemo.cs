using RosPatrol.Node;
using RosPatrol.Output;
using RosPatrol.Views.Live;

namespace RosPatrol.Demos;

internal static class PatrolDemo
{
    private const string MissionName = "demo.yaml";

    public static async Task RunAsync(Demo demo)
    {
        var truth = Demo.Truth(MissionName);
        var robot = demo.Simulate(truth, robot: null);
        var process = demo.Join(PatrolNode.Name, robot: null, "use_sim_time:=true", "log.path:=none");
        var settings = new NodeSettings(process.Node);
        var controls = demo.ControlsFor(LivePage.OrdersTo(process.Node));
        await using var page = await LivePage.StartAsync(settings.Web.Address, port: 0, [], process.Logger, controls);
        var watcher = new DemoWatcher(demo.Rounds, demo.End);
        var patrol = demo.Own(new PatrolNode(process.Node, settings, Demo.Guess(truth, MissionName), MissionName, [watcher, page], process.Logger));
        demo.Introduce("Six stations", page.Address, controls, ("station add gate --x 105 --y 55 --rate 360/h", ""));

        await demo.RunAsync([robot, patrol], () => watcher.Latest is { } snapshot ? DemoView.Render(snapshot, robot.World) : null);
        demo.Summarise(watcher.Latest?.Summary);
    }
}

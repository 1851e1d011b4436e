using Microsoft.Extensions.Hosting;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Node;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;
using RosPatrol.Output;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Views.Live;
using Spectre.Console;

namespace RosPatrol.Demos;

/// <summary>A fleet node, and for each robot the ordinary node and a simulated vehicle.</summary>
internal static class FleetDemo
{
    public const int MostRobots = 8;

    private const string MissionName = "fleet.yaml";

    public static async Task RunAsync(Demo demo, int count)
    {
        var truth = Demo.Truth(MissionName).WithRobots(count);
        var guess = Demo.Guess(truth, MissionName);
        var (services, watchers) = (new List<BackgroundService>(), new List<DemoWatcher>());
        foreach (var robot in truth.Robots)
        {
            var own = demo.Join(PatrolNode.Name, robot.Name, "use_sim_time:=true", "log.path:=none", "fleet.report_hz:=10");
            watchers.Add(new DemoWatcher(rounds: null, demo.End));
            services.Add(demo.Simulate(truth, robot.Name));
            services.Add(demo.Own(new PatrolNode(own.Node, new NodeSettings(own.Node), guess, MissionName, [watchers[^1]], own.Logger)));
        }

        var process = demo.Join(FleetNode.Name, robot: null, "review_s:=10");
        var fleet = demo.Own(new FleetNode(process.Node, guess, MissionName, process.Logger));
        var controls = demo.ControlsFor(fleet.Commands.OrderAsync);
        await using var page = await FleetPage.StartAsync(WebSettings.Declare(process.Node), process.Logger, controls);
        FleetSnapshot? latest = null;
        fleet.Shown += snapshot =>
        {
            page.Show(latest = snapshot);
            var working = snapshot.Robots.Where(robot => robot is { Standing: Standing.Working, Stations.Count: > 0 });
            _ = working.Min(robot => (long?)robot.Report!.Status.Rounds) >= demo.Rounds ? demo.End.CancelAsync() : null;
        };

        var one = $" --ros-args -r __ns:=/{truth.Robots[0].Name}";
        (string, string)[] toTry = [("home", one), ("resume", one), ("station add gate --x 180 --y 20", "")];
        demo.Introduce($"{Readable.Count(count, "robot")} and twelve stations", page.Address, controls, toTry);
        await demo.RunAsync([.. services, fleet], () => latest is { } snapshot ? Render(snapshot) : null);

        PatrolSummary[] summaries = [.. watchers.Select(watcher => watcher.Latest?.Summary ?? throw new OperationCanceledException())];
        demo.Summarise(
            PatrolSummary.Together(summaries),
            [.. truth.Robots.Zip(summaries, (robot, summary) => new RobotShare(robot.Name, [.. summary.Stations.Select(station => station.Name)]))]);
    }

    private static Rows Render(FleetSnapshot fleet)
    {
        var table = new Table().Border(TableBorder.None).AddColumns("[bold]robot[/]", "[bold]stations[/]", "");
        foreach (var robot in fleet.Robots)
        {
            table.AddRow(new Text(robot.Robot.Name), new Text(string.Join(", ", robot.Stations)), new Text(robot.Message));
        }

        var events = Readable.Count(fleet.Stations.Sum(station => (long)station.Rate.Events), "event");
        return new Rows(new Markup($"[bold]{fleet.Headline}[/]  {events} seen; worst delay {Readable.Duration(fleet.MaxExpectedDelayS)}"), table);
    }
}

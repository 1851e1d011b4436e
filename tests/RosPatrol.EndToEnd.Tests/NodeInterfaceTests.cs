using System.Collections.Concurrent;
using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests;

/// <summary>What a ROS user can do with a running node.</summary>
public sealed class NodeInterfaceTests
{
    [Fact]
    public async Task A_running_patrol_takes_every_kind_of_edit_and_shows_it_in_rviz()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var node = field.Join();
        var probe = new Probe(node);
        var markers = probe.Collect<MarkerArray>(Topics.Markers, Qos.Latched);
        var routes = probe.Collect<NavPath>(Topics.Route, Qos.Latched);
        var clicks = node.CreatePublisher<PointStamped>("clicked_point", Qos.Default);
        field.Own(new PuppetRobot(field.Join("robot")));
        field.StartPatrol("click_adds_station:=true");
        await probe.Until(Activity.Holding, "a");

        await probe.UpdateAsync(StationChangeMessage.Of("disable", "b"), StationChangeMessage.Of("set", "c") with { Position = [7, 9], RatePerHour = 12 });
        await Wait.Until(() => clicks.MatchedCount > 0);
        clicks.Publish(new(new(default, "map"), new(-3, 4, 0.01)));
        await Wait.Until(() => routes.LastOrDefault()?.Poses.Count == 4 && markers.LastOrDefault()?.Markers.Count == 6);
        Assert.Equal([new(0, 0, 0), new(7, 9, 0), new(-3, 4, 0), new Point(0, 0, 0)], routes.Last().Poses.Select(pose => pose.Pose.Position));
        Assert.Equal(
            ["a\n60min\n60/h", "b\ndisabled\n60/h", "c\n60min\n12/h", "point1\n60min\n60/h"], markers.Last().Markers.Skip(2).Select(label => label.Text));

        var broken = await probe.UpdateAsync(new StationUpdateMessage("broken", [], "stations:\n  - {name: z, x: 1, y: 1, rat: 2}\ntravel: {speed: 1}"));
        Assert.False(broken.Accepted);
        Assert.Contains("Did you mean 'rate'?", broken.Message, StringComparison.Ordinal);

        Assert.True((await probe.UpdateAsync(new StationUpdateMessage("whole", [], "{stations: [{name: z, x: 1, y: 1}], travel: {speed: 1}}"))).Accepted);
        await probe.Until(Activity.Holding, "z");
        await Wait.Until(() => probe.Waypoints.Last().HoldIndefinitely && probe.Plans.Last().HoldIndefinitely);

        var goals = probe.Collect<PoseStamped>("goal_pose", Qos.Latched);
        Assert.True((await probe.CallAsync("return_home")).Success);
        await Wait.Until(() => goals.LastOrDefault()?.Pose.Position == new Point(0, 0, 0));
    }

    [Fact]
    public async Task Odometry_in_another_frame_waits_for_its_transform()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var node = field.Join();
        var probe = new Probe(node);
        field.Own(new PuppetRobot(field.Join("robot"), obeys: false, frame: "odom")).MoveTo(-10, 0);
        field.StartPatrol();
        await Wait.Until(
            () => probe.Health("odometry") is { Level: DiagnosticLevel.Error } health && health.Message.Contains("transform", StringComparison.Ordinal));
        Assert.Empty(probe.Waypoints);

        node.CreatePublisher<TfMessage>("/tf_static", Qos.Latched).Publish(new([new(new(default, "map"), "odom", new(new(10, 0, 0), Quaternion.Identity))]));

        await probe.Until(Activity.Holding, "a");
    }

    [Fact]
    public async Task Events_that_cannot_arrive_are_diagnosed()
    {
        using var field = new Field(Triangle.Holding("1h"));
        var node = field.Join();
        var diagnostics = new ConcurrentQueue<DiagnosticArray>();
        node.Subscribe<DiagnosticArray>("/diagnostics", Qos.Default, diagnostics.Enqueue);
        node.CreatePublisher<EventMessage>(Topics.Events, Qos.SensorData);

        field.StartPatrol();

        await Wait.Until(() => diagnostics.SelectMany(array => array.Status).Any(
            status => status.Level == DiagnosticLevel.Warn && status.Message.Contains("/patrol/events is published with the QoS", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("bool")]
    [InlineData("detections")]
    [InlineData("anything")]
    public async Task Any_topic_can_be_the_detector(string kind)
    {
        using var field = new Field(Triangle.Holding("1h"));
        var node = field.Join();
        var probe = new Probe(node);
        field.Own(new PuppetRobot(field.Join("robot")));
        var patrol = field.StartPatrol("events.topic:=camera/birds");
        await probe.Until(Activity.Holding, "a");
        await Wait.Until(() => probe.Health("events")?.Message == "nothing publishes /camera/birds");

        var header = new Header(default, "camera");
        await (kind switch
        {
            "bool" => SendAsync<BoolMessage>(new(false), new(true), new(false), new(true)),
            "detections" => SendAsync<Detections>(new(header, []), new(header, [1, 2, 3]), new(header, []), new(header, [1])),
            _ => SendAsync<StringMessage>(new(""), new("a bird")),
        });

        await Wait.Until(() => probe.Counted >= 2);
        await patrol.StopAsync(Signal.Terminate);
        Assert.Equal(2, field.Query("SELECT count(*) FROM events"));

        async Task SendAsync<T>(params T[] messages)
        {
            var detector = node.CreatePublisher<T>("camera/birds", Qos.Default);
            await Wait.Until(() => detector.MatchedCount > 0);
            Array.ForEach(messages, detector.Publish);
        }
    }

    [Theory]
    [InlineData("battery.low:=0.85", "below battery.resume")]
    [InlineData("flies:=true", "mission.yaml, line 2: station 'a': an aircraft needs a height")]
    [InlineData("leg.retries:=many", "leg.retries must be")]
    public async Task A_setting_that_cannot_work_ends_the_node_with_its_cause(string parameter, string cause)
    {
        using var field = new Field(Triangle.Holding("1h"));

        var patrol = field.StartPatrol(parameter);

        Assert.Equal(2, await patrol.ExitAsync());
        Assert.Contains(cause, patrol.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "The commands are run, demo")]
    [InlineData("station add", "See 'rospatrol station add --help'.")]
    public async Task A_wrong_command_line_says_where_help_is(string line, string hint)
    {
        using var field = new Field("");

        var program = field.Start(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.Equal((2, ""), (await program.ExitAsync(), program.Output));
        Assert.Contains(hint, program.Error, StringComparison.Ordinal);
    }

    /// <summary>Shaped like the real type as far as the node reads it.</summary>
    [RosMessage("std_msgs/msg/String")]
    private sealed record StringMessage(string Data);

    [RosMessage("vision_msgs/msg/Detection2DArray")]
    private sealed record Detections(Header Header, int[] Found);
}

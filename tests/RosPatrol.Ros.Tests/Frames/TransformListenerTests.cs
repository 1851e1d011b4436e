using RosPatrol.Ros.Frames;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Tests.Frames;

public sealed class TransformListenerTests : IDisposable
{
    private readonly TestNetwork _network = new();
    private readonly RosNode _node;
    private readonly TransformListener _listener;

    public TransformListenerTests()
    {
        _node = _network.Node("patrol", "-p use_sim_time:=true");
        _listener = new TransformListener(_node);
    }

    [Fact]
    public void A_lookup_goes_up_one_branch_and_down_another()
    {
        Send("/tf", Link("map", "odom", 10, 0, yawDegrees: 90), Link("odom", "base", 2, 0, yawDegrees: 90));
        Send("/tf_static", Link("/map", "dock", 0, 5, yawDegrees: -90));

        // The point 1 m ahead of the base is (2, 1) in odom and (9, 2) in the map: 3 m ahead of the dock and 9 m to its left.
        var pose = Lookup("dock", "base").Apply(new Pose(new(1, 0, 7), Quaternion.Identity));

        double[] found = [pose.Position.X, pose.Position.Y, pose.Position.Z, double.RadiansToDegrees(pose.Orientation.Yaw)];
        Assert.Equal([3, 9, 7, -90], found.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void Rotations_about_different_axes_compose_in_order()
    {
        var half = Math.Sqrt(0.5);
        Send("/tf", Link("map", "base", 0, 0, yawDegrees: 90), new(new(default, "base"), "camera", new(default, new(half, 0, 0, half))));

        // Rolling takes the camera's z to the base's -y, and yawing takes that to the map's x.
        var point = Lookup("map", "camera").Apply(new Point(0, 0, 1));

        Assert.Equal(1, point.X, 9);
    }

    [Fact]
    public void A_frame_needs_no_transform_to_itself() => Assert.Equal(Transform.Identity, Lookup("map", "/map"));

    [Fact]
    public void A_failure_says_what_is_missing()
    {
        Assert.Equal("no transform from 'odom' to 'map': no transform has been received", Problem("map", "odom"));
        Send("/tf", Link("odom", "base", 0, 0));
        Assert.EndsWith("nothing publishes the frame 'map' (known: base, odom)", Problem("map", "odom"));
        Send("/tf", Link("world", "map", 0, 0));
        Assert.EndsWith("separate trees, whose roots are 'odom' and 'world'", Problem("map", "base"));
        Send("/tf", Link("base", "odom", 0, 0));
        Assert.EndsWith("the frames form a loop", Problem("map", "base"));
    }

    [Fact]
    public void Only_the_dynamic_links_that_are_used_can_grow_old()
    {
        Tick(1);
        Send("/tf", Link("earth", "map", 0, 0), Link("map", "odom", 0, 0));
        Send("/tf_static", Link("map", "dock", 0, 0));
        Tick(20);

        Assert.EndsWith("'map' -> 'odom' is no longer being published", Problem("dock", "odom", TimeSpan.FromSeconds(10)));
        Send("/tf", Link("map", "odom", 0, 0));
        Assert.Null(Problem("dock", "odom", TimeSpan.FromSeconds(10)));
    }

    [Fact]
    public void A_restarted_simulation_keeps_only_the_static_links()
    {
        Tick(100);
        Send("/tf", Link("map", "odom", 0, 0));
        Send("/tf_static", Link("map", "dock", 0, 0));

        Tick(1);

        Assert.NotNull(Problem("map", "odom"));
        Assert.Null(Problem("map", "dock"));
    }

    [Fact]
    public void Impossible_transforms_do_not_replace_good_ones()
    {
        Send("/tf", Link("map", "odom", 4, 0));

        Send(
            "/tf",
            Link("map", "odom", double.NaN, 0),
            new(new(default, "map"), "odom", default),
            Link("odom", "odom", 1, 0),
            Link("", "odom", 1, 0));

        Assert.Equal(4, Lookup("map", "odom").Translation.X);
        Assert.Contains("not a finite translation", _network.Logged.Single());
    }

    [Fact]
    public void Endless_new_frames_are_refused()
    {
        Send("/tf", [.. Enumerable.Range(0, TransformBuffer.MaxFrames + 1).Select(i => Link("map", $"tag{i}", 0, 0))]);

        Assert.Contains("already 10000 frames", _network.Logged.Single());
    }

    public void Dispose()
    {
        _listener.Dispose();
        _network.Dispose();
    }

    private static TransformStamped Link(string parent, string child, double x, double y, double yawDegrees = 0) =>
        new(new(default, parent), child, new(new(x, y, 0), Quaternion.FromYaw(double.DegreesToRadians(yawDegrees))));

    private Transform Lookup(string target, string source)
    {
        Assert.True(_listener.TryLookup(target, source, out var transform, out var problem), problem);
        return transform;
    }

    private string? Problem(string target, string source, TimeSpan? maxAge = null) =>
        _listener.TryLookup(target, source, out _, out var problem, maxAge) ? null : problem;

    private void Send(string topic, params TransformStamped[] links) => Deliver(topic, new TfMessage(links));

    private void Tick(double seconds) => Deliver("/clock", new ClockMessage(Time.FromSeconds(seconds)));

    private void Deliver<T>(string topic, T message)
    {
        using var publisher = _node.CreatePublisher<T>(topic, Qos.Latched);
        publisher.Publish(message);
        _node.Drain();
    }
}

using System.Collections.Concurrent;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class PlainVehicleTests : IDisposable
{
    private readonly VehicleRig _rig = new();
    private readonly ConcurrentQueue<PoseStamped> _goals = new();
    private readonly Publisher<Odometry> _odometry;

    public PlainVehicleTests() => _odometry = _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default);

    private IEnumerable<Point> Goals => _goals.Select(goal => goal.Pose.Position);

    public void Dispose() => _rig.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_stack_that_starts_late_gets_the_goal_whatever_its_durability(bool transientLocal)
    {
        _rig.Start([], frame: "site");
        _rig.GoTo(new Position(3, 4), yaw: 1);
        await _rig.Run(2);

        _rig.Robot.Subscribe<PoseStamped>("goal_pose", Qos.Default with { TransientLocal = transientLocal }, _goals.Enqueue);
        await _rig.Run(5);

        Assert.InRange(_goals.Count, 1, 2);
        Assert.All(_goals, goal => Assert.Equal(("site", new Pose(new(3, 4, 0), Quaternion.FromYaw(1))), (goal.Header.FrameId, goal.Pose)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_pause_or_a_shutdown_sends_the_present_pose(bool shutdown)
    {
        await Start();
        _rig.GoTo(new Position(3, 4));
        await MoveTo(1, 2, 0);

        (shutdown ? (Action)_rig.Vehicle.Close : _rig.Vehicle.Stop)();
        await _rig.Run(2);

        Assert.Equal([new Point(3, 4, 0), new Point(1, 2, 0)], Goals);
    }

    [Fact]
    public async Task An_aircraft_descends_only_over_home_even_if_it_is_sent_there_before_its_height_is_known()
    {
        await Start("flies:=true");
        _rig.Vehicle.ReturnHome(_rig.GoalAt(new Position(0, 0)));
        await _rig.Run(1);
        Assert.Empty(Goals);

        await MoveTo(20, 0, 10);
        await MoveTo(5, 0, 10);
        Assert.Equal([new Point(0, 0, 10)], Goals);

        await MoveTo(0.5, 0, 10);
        Assert.Equal([new Point(0, 0, 10), new Point(0, 0, 0)], Goals);
    }

    [Fact]
    public async Task An_aircraft_with_a_crossing_height_is_sent_up_then_across_then_down()
    {
        await Start("flies:=true");
        await MoveTo(0, 0, 10);
        _rig.Vehicle.GoTo(_rig.GoalAt(new Position(50, 0, 12)) with { CrossingHeight = 30 });
        await MoveTo(0, 0, 20);
        Assert.Equal([new Point(0, 0, 30)], Goals);

        await MoveTo(0, 0, 29.8);
        await MoveTo(25, 0, 30);
        await MoveTo(49.5, 0, 30);
        Assert.Equal([new Point(0, 0, 30), new Point(50, 0, 30), new Point(50, 0, 12)], Goals);
    }

    [Fact]
    public async Task A_stack_that_was_out_of_reach_during_a_pause_is_stopped_where_it_has_got_to()
    {
        _rig.Start([]);
        _rig.GoTo(new Position(9, 0));
        await MoveTo(1, 0, 0);
        _rig.Vehicle.Stop();
        await _rig.Run(0.1);
        await MoveTo(4, 0, 0);

        _rig.Robot.Subscribe<PoseStamped>("goal_pose", Qos.Default, _goals.Enqueue);
        await _rig.Run(1);
        _rig.Robot.Subscribe<PoseStamped>("goal_pose", Qos.Default, _goals.Enqueue);
        await _rig.Run(1);

        Assert.Equal([new Point(4, 0, 0)], Goals);
    }

    [Fact]
    public void An_unknown_vehicle_is_refused_with_the_choices() => Assert.Contains(
        "one of plain, nav2, px4, mavros, cmd_vel", Assert.Throws<RosUsageException>(() => _rig.Start(["vehicle:=nav"])).Message);

    private Task Start(params string[] parameters)
    {
        _rig.Start(parameters);
        _rig.Robot.Subscribe<PoseStamped>("goal_pose", Qos.Default, _goals.Enqueue);
        return _rig.Run(0.1);
    }

    private Task MoveTo(double x, double y, double z)
    {
        _odometry.Publish(FakeOdometry.Message("map", new Pose(new Point(x, y, z), Quaternion.Identity)));
        return _rig.Run(0.1);
    }
}

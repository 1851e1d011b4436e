using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class OdometryTests : IDisposable
{
    private static readonly Pose Somewhere = new(new Point(1, 2, 0), Quaternion.FromYaw(0.5));

    private readonly VehicleRig _rig = new();

    public void Dispose() => _rig.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Odometry_in_the_missions_frame_needs_no_tf_whatever_its_qos(bool reliable)
    {
        _rig.Start([]);
        _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default with { Reliable = reliable })
            .Publish(FakeOdometry.Message("map", Somewhere));
        await _rig.Run(0.1);

        Assert.Equal(new Position(1, 2), _rig.Report.Position);
        Assert.Equal(0.5, _rig.Report.Yaw, 1e-9);
    }

    [Fact]
    public async Task Without_a_pose_it_says_whether_the_publisher_is_missing_mismatched_or_silent()
    {
        _rig.Start([]);
        await _rig.Run(0.1);
        Assert.Equal("nothing publishes /odom", _rig.Report.PositionProblem);

        _rig.Robot.CreatePublisher<PoseStamped>("odom", Qos.Default);
        await _rig.Run(0.1);
        Assert.Contains("/odom is published as geometry_msgs/msg/PoseStamped", _rig.Report.PositionProblem);

        _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default).Publish(FakeOdometry.Message("map", Somewhere));
        await _rig.Run(1.1);
        Assert.Null(_rig.Report.Position);
        Assert.Equal("/odom has been silent for more than 1 s", _rig.Report.PositionProblem);
    }

    [Theory]
    [InlineData("plain", true, 0, 0)]
    [InlineData("cmd_vel", true, 5, 0)]
    [InlineData("cmd_vel", false, 5, 0)]
    [InlineData("cmd_vel", false, 0, 30)]
    [InlineData("nav2", true, 0, 0)]
    public async Task Two_sources_give_no_position_until_one_is_gone(string vehicle, bool ownPublisher, double apartM, double apartS)
    {
        _rig.Start([$"vehicle:={vehicle}"]);
        var first = _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default);
        var second = ownPublisher ? _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default) : first;
        var elsewhere = Somewhere with { Position = new(1 + apartM, 2, 0) };

        await _rig.Run(0.5, () =>
        {
            first.Publish(FakeOdometry.Message("map", Somewhere));
            second.Publish(FakeOdometry.Message("map", elsewhere) with { Header = new(Time.FromSeconds(apartS), "map") });
        });
        Assert.Null(_rig.Report.Position);
        Assert.Matches("^/odom has more than one source", _rig.Report.PositionProblem);

        await _rig.Run(3.5, () => first.Publish(FakeOdometry.Message("map", Somewhere)));
        Assert.Equal(new Position(1, 2), _rig.Report.Position);
    }

    [Fact]
    public async Task An_outlier_and_a_publisher_that_never_sends_are_no_second_source()
    {
        _rig.Start([]);
        var odometry = _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default);
        _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default);

        foreach (var x in (double[])[1, 1, 40, 1, 1])
        {
            odometry.Publish(FakeOdometry.Message("map", Somewhere with { Position = new(x, 2, 0) }));
            await _rig.Run(0.1);
            Assert.Equal(new Position(x, 2), _rig.Report.Position);
        }
    }

    [Theory]
    [InlineData("map", double.NaN, 1, "not finite")]
    [InlineData("map", double.PositiveInfinity, 1, "not finite")]
    [InlineData("map", 0, 0, "quaternion is zero")]
    [InlineData("", 0, 1, "header.frame_id")]
    [InlineData("odom", 0, 1, "no transform from 'odom' to 'map'")]
    public async Task Unusable_odometry_gives_no_position(string frame, double x, double w, string problem)
    {
        _rig.Start([]);
        var odometry = _rig.Robot.CreatePublisher<Odometry>("odom", Qos.Default);
        odometry.Publish(FakeOdometry.Message("map", Somewhere));
        odometry.Publish(FakeOdometry.Message(frame, new Pose(new Point(x, 0, 0), new Quaternion(0, 0, 0, w))));
        await _rig.Run(0.1);

        Assert.Null(_rig.Report.Position);
        Assert.Contains(problem, _rig.Report.PositionProblem);
    }

    [Fact]
    public async Task Tf_brings_odometry_onto_the_map_until_the_localiser_dies()
    {
        _rig.Start([]);
        var odometry = new FakeOdometry(_rig.Robot);
        await _rig.Run(0.2, () => odometry.Publish(Somewhere));
        Assert.InRange(_rig.Report.Position!.Value.DistanceTo(new Position(1, 2)), 0, 1e-9);

        odometry.Localised = false;
        await _rig.Run(13, () => odometry.Publish(Somewhere));
        Assert.Contains("'map' -> 'odom' is no longer being published", _rig.Report.PositionProblem);
    }

    [Fact]
    public async Task Staleness_follows_simulated_time_whether_that_races_or_stands_still()
    {
        _rig.Start(["use_sim_time:=true"]);
        var clock = _rig.Robot.CreatePublisher<ClockMessage>("/clock", Qos.Default);
        var odometry = new FakeOdometry(_rig.Robot);
        var (time, steps) = (0.0, 0);
        odometry.Publish(Somewhere);

        await _rig.Run(3, () =>
        {
            Assert.NotNull(_rig.Report.Position);
            clock.Publish(new ClockMessage(Time.FromSeconds(time += 50)));
            if (++steps % 4 == 0)
            {
                odometry.Publish(Somewhere);
            }
        });
        odometry.Publish(Somewhere);
        await _rig.Run(0.1);
        odometry.Publish(Somewhere);
        await _rig.Run(10, () => Assert.NotNull(_rig.Report.Position));

        clock.Publish(new ClockMessage(Time.FromSeconds(time + 2)));
        await _rig.Run(0.1);
        Assert.Null(_rig.Report.Position);
    }

    [Theory]
    [InlineData(new[] { 0.5f }, 0.5)]
    [InlineData(new[] { 0f }, 0.0)]
    [InlineData(new[] { 1.02f }, 1.0)]
    [InlineData(new[] { 1.02f, 0.5f }, 0.5)]
    [InlineData(new[] { 50f }, 0.5)]
    [InlineData(new[] { 50f, 1f }, 0.01)]
    [InlineData(new[] { 0.5f, float.NaN }, null)]
    [InlineData(new[] { -1f }, null)]
    [InlineData(new[] { -0.01f }, null)]
    [InlineData(new[] { 255f }, null)]
    public async Task The_battery_is_read_on_either_scale_and_unknown_is_not_empty(float[] readings, double? charge)
    {
        _rig.Start([]);
        var battery = _rig.Robot.CreatePublisher<BatteryState>("battery_state", Qos.SensorData);
        Array.ForEach(readings, reading => battery.Publish(new BatteryState(new Header(default, ""), reading)));
        await _rig.Run(0.1);

        Assert.Equal(charge, _rig.Report.Battery);
    }

    [Fact]
    public async Task Of_several_packs_the_emptiest_counts_for_as_long_as_it_reports()
    {
        _rig.Start([]);
        var battery = _rig.Robot.CreatePublisher<BatteryState>("battery_state", Qos.Default);
        void Report(string location, float charge) =>
            battery.Publish(new BatteryState(new Header(default, ""), charge) with { Location = location });

        Report("id0", 0.25f);
        Report("id1", 0.75f);
        Report("id2", -0.01f);
        await _rig.Run(0.1);
        Assert.Equal(0.25, _rig.Report.Battery);

        _rig.Wall.Advance(TimeSpan.FromMinutes(3));
        Report("id1", 0.75f);
        await _rig.Run(0.1);
        Assert.Equal(0.75, _rig.Report.Battery);
    }

    [Theory]
    [InlineData(0, 0, null)]
    [InlineData(1, 4, 0.25)]
    public async Task A_driver_that_fills_in_no_percentage_is_read_by_its_charge_if_it_has_one(
        float charge, float capacity, double? expected)
    {
        _rig.Start([]);
        _rig.Robot.CreatePublisher<BatteryState>("battery_state", Qos.Default)
            .Publish(new BatteryState(new Header(default, ""), 0) with { Present = false, Charge = charge, Capacity = capacity });
        await _rig.Run(0.1);

        Assert.Equal(expected, _rig.Report.Battery);
    }
}

using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class Nav2VehicleTests : IDisposable
{
    private static readonly Position Near = new(3, 4);
    private static readonly Position Far = new(9000, 0);

    private readonly VehicleRig _rig = new();
    private FakeNav2 _nav2 = null!;

    public void Dispose() => _rig.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_goal_is_sent_once_in_the_map_with_no_stamp_and_its_end_is_reported(bool humble)
    {
        Start(humble);
        var goal = _rig.GoTo(Near with { Z = 15 }, yaw: 1);
        await _rig.RunUntil(() => _rig.Ended.Count > 0);
        await _rig.Run(5);

        Assert.Equal(
            new PoseStamped(new Header(default, "map"), new Pose(new(3, 4, 0), Quaternion.FromYaw(1))), Assert.Single(_nav2.Jobs).Goal.Pose);
        Assert.Equal((goal.Id, "Nav2 reported success"), Assert.Single(_rig.Ended));
    }

    [Fact]
    public async Task Success_short_of_the_station_leaves_the_true_position_to_decide()
    {
        Start();
        _nav2.StopsShortBy = 0.75;
        _rig.GoTo(Near);
        await _rig.RunUntil(() => _rig.Ended.Count > 0);

        Assert.Equal(0.75, _rig.Report.Position!.Value.DistanceTo(Near), 0.02);
    }

    [Fact]
    public async Task A_robot_that_publishes_only_tf_while_it_stands_has_a_position_until_that_stops_too()
    {
        Start();
        _nav2.Odometry.Silent = true;
        var transforms = _rig.Robot.CreatePublisher<TfMessage>("/tf", Qos.Default);
        var body = new TransformStamped(new Header(default, "odom"), "base_link", Transform.Identity);
        await _rig.Run(3, () => transforms.Publish(new([body])));
        Assert.InRange(_rig.Report.Position!.Value.DistanceTo(new Position(-4, 7)), 0, 1e-9);

        await _rig.Run(1.2);
        Assert.Contains("/odom", _rig.Report.PositionProblem);
    }

    [Fact]
    public async Task It_names_the_server_that_is_missing()
    {
        _rig.Start(["vehicle:=nav2"]);
        await _rig.Run(0.1);

        Assert.Contains("nothing serves /navigate_to_pose", _rig.Report.NotReady);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 6)]
    public async Task A_navigator_that_is_inactive_for_ten_seconds_is_waited_for(bool hasLifecycle, int mostRejections)
    {
        Start(hasLifecycle: hasLifecycle);
        _nav2.Active = false;
        _rig.GoTo(Far);
        await _rig.RunUntil(() => _rig.Report.NotReady?.Contains("active", StringComparison.Ordinal) == true);
        await _rig.Run(10, () => Assert.NotNull(_rig.Report.NotReady));
        Assert.InRange(_nav2.Rejected, 0, mostRejections);

        _nav2.Active = true;
        await _rig.RunUntil(() => _nav2.Running is not null && _rig.Report.NotReady is null);
        Assert.Empty(_rig.Ended);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Instant_aborts_blame_no_station(bool humble)
    {
        Start(humble);
        _nav2.AbortsAtOnce = _ => _nav2.Jobs.Length <= 5 ? 0 : null;
        _rig.GoTo(Far);
        await _rig.RunUntil(() => _nav2.Jobs.Length == 3);
        Assert.Contains("at once", _rig.Report.NotReady);

        await _rig.RunUntil(() => _nav2.Running is not null && _rig.Report.NotReady is null);
        Assert.Empty(_rig.Ended);
        Assert.Empty(_rig.TakeOvers);
    }

    [Fact]
    public async Task A_navigator_that_aborts_everything_costs_one_station_and_not_the_route()
    {
        Start();
        _nav2.AbortsAtOnce = _ => 0;
        var began = _rig.Wall.GetUtcNow();
        _rig.GoTo(Near);
        await _rig.RunUntil(() => _rig.Ended.Count > 0);
        Assert.True(_rig.Wall.GetUtcNow() - began > TimeSpan.FromSeconds(30));

        _rig.GoTo(Far);
        await _rig.RunUntil(() => _nav2.Jobs.Length == 18);
        Assert.Single(_rig.Ended);
    }

    [Fact]
    public async Task A_failed_goal_at_the_robots_own_pose_leaves_it_ready_to_hold_there()
    {
        Start(humble: true);
        _nav2.AbortsAtOnce = _ => 0;
        _rig.GoTo(new Position(0.1, 0));
        await _rig.RunUntil(() => _rig.Ended.Count > 0);

        await _rig.Run(5, () => Assert.Null(_rig.Report.NotReady));
        Assert.Single(_nav2.Jobs);
    }

    [Fact]
    public async Task A_goal_that_nav2_says_is_off_the_map_ends_at_once()
    {
        Start();
        _nav2.AbortsAtOnce = _ => 204;
        _rig.GoTo(Far);
        await _rig.RunUntil(() => _rig.Ended.Count > 0);

        Assert.Equal("Nav2 gave up (error 204: the goal is off the map)", _rig.Ended[0].Reason);
        Assert.Single(_nav2.Jobs);
    }

    [Fact]
    public async Task A_robot_that_was_stuck_for_a_while_has_really_tried()
    {
        Start(humble: true);
        _nav2.Stuck = true;
        var goal = await Drive();
        await _rig.Run(3);
        _nav2.End(GoalState.Aborted);
        await _rig.RunUntil(() => _rig.Ended.Count > 0);

        Assert.Equal((goal.Id, "Nav2 gave up"), _rig.Ended[0]);
    }

    [Fact]
    public async Task A_goal_that_is_aborted_by_a_deactivation_blames_no_station_and_is_sent_again()
    {
        Start();
        await Drive();
        await _rig.Run(3);
        _nav2.Active = false;
        _nav2.End(GoalState.Aborted);
        await _rig.RunUntil(() => _rig.Ended.Count > 0 || _rig.Report.NotReady?.Contains("inactive", StringComparison.Ordinal) == true);
        Assert.Empty(_rig.Ended);

        _nav2.Active = true;
        await _rig.RunUntil(() => _nav2.Running is not null && _rig.Report.NotReady is null);
    }

    [Fact]
    public async Task A_goal_that_only_a_dead_navigator_listed_does_not_hold_up_a_shutdown()
    {
        _rig.Start(["vehicle:=nav2"]);
        using (var dead = _rig.Join("nav2"))
        {
            _rig.StandIn = _nav2 = new FakeNav2(_rig.Robot, stack: dead);
            await Drive();
            await _rig.Run(1);
        }

        await _rig.RunUntil(() => _rig.Report.NotReady?.Contains("nothing serves", StringComparison.Ordinal) == true);
        _rig.Vehicle.Stop();
        _nav2.Launch(_rig.Robot);

        await _rig.Close();
        Assert.Empty(_nav2.Jobs);
    }

    [Theory]
    [InlineData("pause")]
    [InlineData("skip")]
    [InlineData("shutdown")]
    [InlineData("restart after a crash")]
    public async Task Our_goal_is_cancelled_and_that_is_no_failure_on(string what)
    {
        Start();
        await Drive();
        Action cause = what switch
        {
            "pause" => _rig.Vehicle.Stop,
            "skip" => () => _rig.GoTo(Far with { Y = 5 }),
            "shutdown" => _rig.Vehicle.Close,
            _ => () => _rig.Start(["vehicle:=nav2"]),
        };

        cause();
        await _rig.RunUntil(() => what == "skip" ? _nav2.Jobs.Length == 2 : _nav2.Running is null && _rig.Vehicle.IsClosed);
        await _rig.Run(2);

        Assert.Equal(GoalState.Canceled, _nav2.Jobs[0].State);
        Assert.Empty(_rig.Ended);
        Assert.Empty(_rig.TakeOvers);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_click_in_rviz_pauses_the_patrol_until_the_operator_resumes(bool inHold)
    {
        Start();
        await Drive();
        if (inHold)
        {
            _nav2.End(GoalState.Succeeded);
            await _rig.RunUntil(() => _rig.Ended.Count > 0);
            _rig.Ended.Clear();
        }

        _nav2.ClickInRviz(Far with { X = -9000 });
        await _rig.Run(0.1);
        _rig.GoTo(Far);
        await _rig.Run(10);
        Assert.Contains("someone else", Assert.Single(_rig.TakeOvers));
        Assert.Equal(-9000, _nav2.Running?.Goal.Pose.Pose.Position.X);
        Assert.Empty(_rig.Ended);

        _rig.Vehicle.Engage();
        await _rig.RunUntilReady();
        _rig.GoTo(Far);
        await _rig.RunUntil(() => _nav2.Running?.Goal.Pose.Pose.Position.X == Far.X);
    }

    [Fact]
    public async Task A_pause_that_was_lost_with_the_link_stops_the_robot_when_the_link_is_back()
    {
        Start();
        await Drive();
        _nav2.ToPose.MissesCancels = true;
        _rig.Vehicle.Stop();
        await _rig.Run(7);
        _nav2.ToPose.Vanish();
        await _rig.Run(5);
        Assert.NotNull(_nav2.Running);

        _nav2.ToPose.Reappear();

        await _rig.RunUntil(() => _nav2.Running is null);
        Assert.Equal(GoalState.Canceled, Assert.Single(_nav2.Jobs).State);
    }

    [Fact]
    public async Task Cancelling_in_rviz_is_a_take_over()
    {
        Start();
        await Drive();
        _nav2.End(GoalState.Canceled);

        await _rig.RunUntil(() => _rig.TakeOvers.Count > 0);
        Assert.Empty(_rig.Ended);
    }

    [Fact]
    public async Task Someone_elses_goal_is_waited_for_at_the_start_and_left_alone_at_shutdown()
    {
        Start();
        _nav2.ClickInRviz(Far);
        await _rig.Run(3);
        Assert.Contains("someone else's goal", _rig.Report.NotReady);

        await _rig.Close();
        Assert.NotNull(_nav2.Running);
    }

    [Fact]
    public async Task A_goal_that_is_listed_before_the_services_are_found_is_still_waited_for()
    {
        _rig.Start(["vehicle:=nav2"]);
        var theirs = new GoalStatus(new GoalInfo(new GoalId(Guid.NewGuid()), default), GoalState.Executing);
        _rig.Robot.CreatePublisher<GoalStatusArray>("navigate_to_pose/_action/status", Qos.Latched).Publish(new([theirs]));
        await _rig.Run(0.2);

        _rig.StandIn = new FakeNav2(_rig.Robot);
        await _rig.Run(1);

        Assert.Contains("someone else's goal", _rig.Report.NotReady);
    }

    [Fact]
    public async Task A_goal_through_poses_is_a_take_over_that_blames_no_station_and_that_a_resume_ends()
    {
        Start();
        _rig.GoTo(Near);
        await _rig.RunUntil(() => _rig.Ended.Count == 1);
        _nav2.SendThroughPoses();
        await _rig.RunUntil(() => _rig.TakeOvers.Count == 1);
        await _rig.Run(60);
        Assert.NotNull(_nav2.ThroughPoses.Running);

        _rig.Resume();
        await Drive();
        Assert.Equal(GoalState.Canceled, Assert.Single(_nav2.ThroughPoses.Jobs).State);
        Assert.Equal((1, 1, 2), (_rig.TakeOvers.Count, _rig.Ended.Count, _nav2.Jobs.Length));
    }

    [Fact]
    public async Task A_goal_through_poses_that_Nav2_aborts_because_of_ours_is_a_take_over_too()
    {
        Start();
        await Drive();
        await _rig.Run(3);
        _nav2.SendThroughPoses();

        await _rig.RunUntil(() => _rig.TakeOvers.Count == 1 && _nav2.Running is null);
    }

    private void Start(bool humble = false, bool hasLifecycle = true)
    {
        _rig.StandIn = _nav2 = new FakeNav2(_rig.Robot, humble, hasLifecycle);
        _rig.Start(["vehicle:=nav2"]);
        _rig.Vehicle.Engage();
    }

    private async Task<Goal> Drive()
    {
        var goal = _rig.GoTo(Far);
        await _rig.RunUntil(() => _nav2.Running is not null);
        return goal;
    }
}

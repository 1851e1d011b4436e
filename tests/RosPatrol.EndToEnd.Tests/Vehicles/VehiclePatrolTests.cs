using RosPatrol.EndToEnd.Tests.Harness;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Testing;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.EndToEnd.Tests.Vehicles;

/// <summary>Each vehicle patrols as a real process, with its shipped parameter file, against a stand-in over DDS.</summary>
public sealed class VehiclePatrolTests : IDisposable
{
    private const double HoldS = 4;

    // The second station is 0.0001 degrees north of the stand-in autopilots' origin, which is 11.12 m there.
    private const string Mission = """
        origin: {lat: 47.3977, lon: 8.5456}
        stations:
          - {name: pond, x: 6, y: 3, z: 4}
          - {name: gate, lat: 47.3978, lon: 8.5456, z: 6}
        travel: {speed: 3}
        hold: {min: 4s, max: 4s}
        """;

    private static readonly Position[] Stations = [new(6, 3, 4), new(0, 11.12, 6)];
    private static readonly string[] AllowAll = ["allow_mode_change:=true", "allow_arming:=true", "allow_takeoff:=true"];

    private readonly Field _field = new(Mission);
    private readonly RosNode _robot;
    private readonly Probe _probe;
    private FastWorld _world = null!;

    public VehiclePatrolTests()
    {
        _robot = _field.Join("robot");
        _probe = new Probe(_field.Join());
    }

    public void Dispose() => _field.Dispose();

    [Fact]
    public async Task Nav2_is_waited_for_yields_to_rviz_and_is_left_with_no_goal_by_a_crash_or_a_shutdown()
    {
        var nav2 = new FakeNav2(_robot, humble: true) { Active = false };
        _world = _field.Own(new FastWorld(_robot, nav2, () => nav2.Position));
        var patrol = Start("nav2", "leg.margin_s:=100000.0");
        await Wait.Until(() => _probe.Status?.Message.Contains("waiting for Nav2's navigator", StringComparison.Ordinal) == true);
        nav2.Active = true;
        await Round(flies: false);

        nav2.Stuck = true;
        nav2.ClickInRviz(new Position(-50, 0));
        await _probe.Until(Activity.TakenOver);
        await _probe.CallAsync("return_home");
        await Wait.Until(() => nav2.Running?.Goal.Pose.Pose.Position is { X: > -1 and < 1, Y: > -1 and < 1 });

        var abandoned = nav2.Running!;
        await patrol.StopAsync(Signal.Kill);
        patrol = Start("nav2", "leg.margin_s:=100000.0");
        await Wait.Until(() => abandoned.State != GoalState.Executing && nav2.Running is not null);

        Assert.Equal(0, await patrol.StopAsync(Signal.Interrupt));
        Assert.Null(nav2.Running);
    }

    [Fact]
    public async Task Nav2_may_go_away_during_a_goal_and_the_patrol_goes_on_when_it_is_back()
    {
        var stack = _field.Join("nav2");
        var nav2 = new FakeNav2(_robot, stack: stack) { Stuck = true };
        _world = _field.Own(new FastWorld(_robot, nav2, () => nav2.Position));
        Start("nav2", "leg.margin_s:=100000.0");
        await Wait.Until(() => nav2.Running is not null);
        var lost = nav2.Running!.Goal.Pose.Pose.Position;

        stack.Dispose();
        await Wait.Until(() => _probe.Status?.Message.Contains("waiting for Nav2", StringComparison.Ordinal) == true);
        nav2.Launch(_field.Join("nav2"));
        nav2.Stuck = false;
        await Round(flies: false);

        Assert.Equal(lost, nav2.Jobs[0].Goal.Pose.Pose.Position);
        Assert.DoesNotContain(_probe.Statuses, status => status.State == Activity.TakenOver);
    }

    [Theory]
    [InlineData("1.14")]
    [InlineData("1.18")]
    public async Task Px4_starts_on_the_pilots_word_stays_out_after_a_take_over_and_is_left_in_hold(string release)
    {
        var autopilot = Fly(AutopilotKind.Px4, each => new FakePx4(_robot, release, each));
        var patrol = Start("px4");
        await Wait.Until(() => autopilot.Beats > 0);
        autopilot.Launch(FlightMode.Other);
        await Wait.Until(() => _probe.Status?.Message.Contains("pilot to select Offboard", StringComparison.Ordinal) == true);
        autopilot.Select(FlightMode.External);
        await Round(flies: true);

        autopilot.Select(FlightMode.Other);
        await _probe.Until(Activity.TakenOver);
        var beats = autopilot.Beats;
        await _probe.CallAsync("resume");
        await Wait.Until(() => autopilot.Beats > beats + 10);
        autopilot.Select(FlightMode.External);
        await Wait.Until(() => _probe.Status?.State is Activity.Travelling or Activity.Holding);

        Assert.Equal(0, await patrol.StopAsync(Signal.Terminate));
        Assert.Equal(FlightMode.Hold, autopilot.Mode);
        Assert.Equal(["Hold"], autopilot.Requests.Distinct());
    }

    [Fact]
    public async Task Px4_is_not_flown_again_by_a_node_that_was_down_while_it_landed_and_its_home_is_kept_over_a_restart_in_the_air()
    {
        var autopilot = Fly(AutopilotKind.Px4, each => new FakePx4(_robot, "1.15", each));
        var patrol = Start("px4", AllowAll);
        await _probe.Until(Activity.Holding);
        await Restart(() => autopilot.Select(FlightMode.Hold), "restarted while the vehicle was under way");
        await _probe.CallAsync("resume");
        await _probe.Until(Activity.Holding);

        await Restart(() => autopilot.Select(FlightMode.Land), "last outing", until: () => !autopilot.Armed);
        Assert.Equal(1, autopilot.TimesArmed);
        await _probe.CallAsync("resume");
        await _probe.Until(Activity.Holding);

        async Task Restart(Action meanwhile, string reason, Func<bool>? until = null)
        {
            await _probe.CallAsync("skip");
            await patrol.StopAsync(Signal.Kill);
            meanwhile();
            await Wait.Until(until ?? (() => true));
            patrol = Start("px4", AllowAll);
            await Wait.Until(() => _probe.Status?.Message.Contains(reason, StringComparison.Ordinal) == true);
        }
    }

    [Fact]
    public async Task Px4_flies_a_round_through_a_flood_of_events_and_updates()
    {
        var autopilot = Fly(AutopilotKind.Px4, each => new FakePx4(_robot, "1.16", each));
        Start("px4", AllowAll);

        var round = Round(flies: true);
        for (var sent = 0; !round.IsCompleted; await Task.Delay(10, TestContext.Current.CancellationToken))
        {
            for (var end = sent + 120; sent < end; sent++)
            {
                _probe.Events.Publish(new(default, "", $"{sent}"));
                _probe.Updates.Publish(new($"{sent}", [StationChangeMessage.Of("set", "gate") with { RatePerHour = 1 + (sent % 50) }]));
            }
        }

        await round;
        Assert.Equal(FlightMode.External, autopilot.Mode);
        Assert.Contains(_probe.Results, result => result.Accepted);
        TestContext.Current.TestOutputHelper!.WriteLine($"The longest gap in the heartbeat was {autopilot.LongestSilence.TotalSeconds:F2} s.");
    }

    [Theory]
    [InlineData((int)AutopilotKind.Px4)]
    [InlineData((int)AutopilotKind.ArduCopter)]
    [InlineData((int)AutopilotKind.ArduRover)]
    public async Task Mavros_starts_by_itself_returns_on_a_low_battery_and_goes_on_when_charged(int kind)
    {
        var flies = (AutopilotKind)kind != AutopilotKind.ArduRover;
        var autopilot = Fly((AutopilotKind)kind, each => new FakeMavros(_robot, each));
        var patrol = Start("mavros", AllowAll);
        await Round(flies);

        autopilot.Battery = 0.05f;
        await Wait.Until(() => autopilot.Position.DistanceTo(FakeAutopilot.Home with { Z = 0 }) < (flies ? 0.5 : 3) && autopilot.Armed != flies);
        await _probe.Until(Activity.LowBattery);
        autopilot.Battery = 1;
        await _probe.Until(Activity.Holding);

        Assert.Equal(0, await patrol.StopAsync(Signal.Interrupt));
        Assert.Equal(FlightMode.Hold, autopilot.Mode);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Cmd_vel_patrols_goes_home_and_is_left_standing(bool flies)
    {
        var body = new FakeBase(_robot, flies);
        _world = _field.Own(new FastWorld(_robot, body, () => body.Position));
        var patrol = Start("cmd_vel", $"flies:={flies}", $"allow_takeoff:={flies}");
        await Round(flies);

        await _probe.CallAsync("return_home");
        await Wait.Until(() => body.Position.DistanceTo(default) < 0.25 && body.Command == default(Twist));
        await _probe.CallAsync("resume");
        await Wait.Until(() => body.Position.DistanceTo(default) > 1);

        Assert.Equal(0, await patrol.StopAsync(Signal.Interrupt));
        await Wait.Until(() => body.Command == default(Twist));
    }

    private FakeAutopilot Fly(AutopilotKind kind, Func<FakeAutopilot, IStandIn> link)
    {
        // A busy machine can stall any process, so the length of the gaps in the heartbeat is left to tests with their own clock.
        var autopilot = new FakeAutopilot(kind, TimeProvider.System) { OffboardTimeout = Wait.Patience };
        _world = _field.Own(new FastWorld(_robot, link(autopilot), () => autopilot.Position));
        return autopilot;
    }

    private Child Start(string vehicle, params string[] rules)
    {
        var shipped = Repository.PathOf($"config/params/{vehicle}.yaml");
        string[] choice = File.Exists(shipped) ? ["--params-file", shipped] : ["-p", $"vehicle:={vehicle}"];
        string[] patience = vehicle == "nav2" ? [] : ["executive_timeout_s:=600.0"];
        return _field.Start(
        [
            "run", _field.MissionPath, "--ros-args", .. choice,
            .. Field.RosArgs([$"log.path:={_field.LogPath}", "use_sim_time:=true", .. patience, .. rules]),
        ]);
    }

    /// <summary>Waits for a whole round, and checks by the stand-in's own track that each station was really watched.</summary>
    private async Task Round(bool flies)
    {
        var holds = _probe.Statuses.Where(status => status.State == Activity.Holding).DistinctBy(status => status.Station);
        await Wait.Until(() => holds.Count() == Stations.Length && _probe.Status?.State == Activity.Travelling);

        Assert.All(Stations, station => Assert.InRange(
            _world.SecondsAt(flies ? station : station with { Z = 0 }, tolerance: flies ? 1.05 : 0.55), HoldS - 1, double.MaxValue));
    }
}

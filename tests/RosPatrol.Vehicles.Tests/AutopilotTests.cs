using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

/// <summary>The rules that are the same for every autopilot. Each link and airframe inherits them all.</summary>
public abstract class AutopilotTests : IDisposable
{
    private protected static readonly string[] AllowAll = ["allow_mode_change:=true", "allow_arming:=true", "allow_takeoff:=true"];

    private readonly string _vehicle;

    private protected AutopilotTests(string vehicle, AutopilotKind kind)
    {
        _vehicle = $"vehicle:={vehicle}";
        Autopilot = new FakeAutopilot(kind, Rig.Wall);
    }

    private protected VehicleRig Rig { get; } = new();

    private protected FakeAutopilot Autopilot { get; }

    private protected Position Station => new(21, -9, Flies ? 6 : 0);

    private bool Flies => Autopilot.Kind != AutopilotKind.ArduRover;

    public void Dispose()
    {
        Rig.Dispose();
        GC.SuppressFinalize(this);
    }

    [Fact]
    public async Task With_permission_it_starts_by_itself_climbs_first_and_keeps_to_the_missions_speed()
    {
        Start(AllowAll);
        await Rig.RunUntilReady();
        await Rig.Run(2);
        Assert.Equal(0, Autopilot.Position.Z);

        Rig.GoTo(Station);
        await Rig.Run(
            30, () => Assert.True(Autopilot.Position.GroundDistanceTo(FakeAutopilot.Home) < 0.1 || Autopilot.Position.Z > Station.Z - 0.6));

        Assert.InRange(Autopilot.Position.DistanceTo(Station), 0, Flies ? 0.1 : 0.3);
        Assert.InRange(Rig.Report.Position!.Value.DistanceTo(Autopilot.Position), 0, 0.01);
        Assert.InRange(Autopilot.FastestSpeed, 2.8, 3.3);
        Assert.InRange(Autopilot.LongestSilence.TotalSeconds, 0, Autopilot.Kind == AutopilotKind.ArduCopter ? 10 : 0.1);
        Assert.Equal((Flies, FakeAutopilot.Home with { Z = 0 }, 0.9f), (Rig.Report.Flies, Rig.Report.Home, (float?)Rig.Report.Battery));
        Assert.InRange(new LocalFrame(FakeAutopilot.Origin).ToLocal(Rig.Report.Origin!.Origin).DistanceTo(default), 0, 0.01);
    }

    [Fact]
    public async Task An_aircraft_crosses_at_its_crossing_height_and_a_rover_ignores_it()
    {
        Start(AllowAll);
        await Rig.RunUntilReady();
        var height = Flies ? Station.Z + 6 : 0;

        Rig.Vehicle.GoTo(Rig.GoalAt(Station) with { CrossingHeight = Station.Z + 6 });
        await Rig.Run(40, () => Assert.True(
            Autopilot.Position.GroundDistanceTo(FakeAutopilot.Home) < 0.1 || Autopilot.Position.GroundDistanceTo(Station) < 1.1
                || Math.Abs(Autopilot.Position.Z - height) < 0.6));

        Assert.InRange(Autopilot.Position.DistanceTo(Station), 0, 0.3);
    }

    [Fact]
    public async Task By_default_it_asks_for_nothing_and_starts_when_the_pilot_hands_over()
    {
        Start();
        await Rig.RunUntil(() => Rig.Report.NotReady?.Contains("waiting for the pilot", StringComparison.Ordinal) == true);
        await Rig.Run(5);
        Autopilot.Launch(FlightMode.Other);
        await Rig.Run(5);
        Assert.Contains("select", Rig.Report.NotReady);

        Autopilot.Select(FlightMode.External);
        await Arrive();
        Assert.Empty(Autopilot.Requests);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    public async Task A_take_over_stops_the_setpoints_until_the_operator_resumes(bool inHold, bool failsafe)
    {
        await (inHold ? Hover() : Fly());
        Autopilot.Select(failsafe ? FlightMode.Return : FlightMode.Other, failsafe);
        await Rig.RunUntil(() => Rig.TakeOvers.Count > 0);
        var before = (Autopilot.Setpoints, Autopilot.Beats, Autopilot.Requests.Count);
        Rig.GoTo(Station);
        await Rig.Run(20);

        Assert.Equal(before, (Autopilot.Setpoints, Autopilot.Beats, Autopilot.Requests.Count));
        Assert.Contains(failsafe ? "a failsafe" : "the pilot", Assert.Single(Rig.TakeOvers));
        Assert.Matches(failsafe ? "is in (Return|RTL|AUTO.RTL)" : "is in (Position|POSCTL|LOITER|MANUAL)", Rig.Logged.Last());

        Autopilot.Launch(FlightMode.Hold);
        await Rig.Run(2);
        Rig.Resume();
        await Arrive();
    }

    [Theory]
    [InlineData(5, 40)]
    [InlineData(5, 200)]
    [InlineData(10, 200)]
    public async Task It_brakes_for_a_station_and_overshoots_by_less_than_half_a_metre(double speed, double length)
    {
        await Hover();
        Rig.Speed = speed;
        var (goal, furthest) = (Station with { X = Station.X + length }, 0.0);
        Rig.GoTo(goal);
        await Rig.Run((length / speed) + 30, () => furthest = Math.Max(furthest, Autopilot.Position.X));

        Assert.InRange(furthest - goal.X, -0.3, 0.5);
    }

    [Fact]
    public async Task A_pause_brakes_in_a_straight_line_and_a_resume_needs_no_request()
    {
        await Fly();
        var (where, requests) = (Autopilot.Position, Autopilot.Requests.Count);
        Rig.Vehicle.Stop();
        await Rig.Run(15, () => Assert.InRange(Autopilot.Position.DistanceTo(where), 0, 4));
        where = Autopilot.Position;
        await Rig.Run(10);
        Assert.InRange(Autopilot.Position.DistanceTo(where), 0, 0.1);

        Rig.Resume();
        await Arrive();
        Assert.Equal(requests, Autopilot.Requests.Count);
    }

    [Fact]
    public async Task Going_home_is_the_autopilots_return_and_the_patrol_can_go_on_afterwards()
    {
        await Hover();
        Rig.Vehicle.ReturnHome(null);
        await Rig.RunUntil(() => Rig.Report.Flight?.Stage == FlightStage.Resting);
        await Rig.Run(5);
        Assert.Equal((FlightMode.Return, !Flies), (Autopilot.Mode, Autopilot.Armed));
        Assert.InRange(Autopilot.Position.DistanceTo(FakeAutopilot.Home with { Z = 0 }), 0, Flies ? 0.3 : 3);

        Rig.Vehicle.Engage();
        await Arrive();
        Assert.Empty(Rig.TakeOvers);
    }

    [Fact]
    public async Task A_resume_calls_off_the_nodes_own_return_and_that_is_no_take_over()
    {
        await Hover();
        Rig.Vehicle.ReturnHome(null);
        await Rig.RunUntil(() => Rig.Report.Flight?.Stage == FlightStage.Returning);
        Rig.Resume();
        await Arrive();

        Assert.Equal((1, FlightStage.UnderWay), (Autopilot.TimesArmed, Rig.Report.Flight?.Stage));
        Assert.Empty(Rig.TakeOvers);
    }

    [Fact]
    public async Task A_disarming_on_the_way_home_is_a_take_over()
    {
        await Hover();
        Rig.Vehicle.ReturnHome(null);
        Autopilot.Held = true;
        await Rig.Run(5);
        Autopilot.Disarm();
        await Rig.Run(2);

        Assert.Contains(Flies ? "in the air" : "away from home", Assert.Single(Rig.TakeOvers));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_shutdown_or_a_hung_executive_leaves_it_in_hold(bool shutdown)
    {
        await Fly();
        if (shutdown)
        {
            await Rig.Close();
        }
        else
        {
            Rig.ExecutiveStall = TimeSpan.FromSeconds(11);
            await Rig.Run(4);
        }

        Assert.Equal((FlightMode.Hold, false), (Autopilot.Mode, Autopilot.Failsafe));
        Assert.Equal(shutdown ? 0 : 1, Rig.TakeOvers.Count);
    }

    [Fact]
    public async Task A_crash_leaves_no_goal_running()
    {
        await Fly();
        var where = Autopilot.Position;
        Rig.Start([_vehicle]);
        await Rig.Run(10);

        // ArduPilot keeps its velocity for 3 s.
        Assert.InRange(Autopilot.Position.DistanceTo(where), 0, Autopilot.Kind == AutopilotKind.Px4 ? 4 : 12);
    }

    [Fact]
    public async Task Without_a_position_the_setpoint_waits_and_the_heartbeat_goes_on()
    {
        await Fly();
        Autopilot.Located = false;
        await Rig.Run(10);
        Assert.NotNull(Rig.Report.PositionProblem);
        Assert.True(Autopilot.Position.DistanceTo(Station) > 5);

        Autopilot.Located = true;
        await Rig.RunUntilAt(Station);
        Assert.Empty(Rig.TakeOvers);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_five_metre_jump_of_the_estimate_moves_nothing_and_is_no_arrival(bool inHold)
    {
        await (inHold ? Hover() : Fly());
        await Rig.RunUntil(() => Autopilot.Position.DistanceTo(Station) < 5);
        var where = Autopilot.Position;
        Jump(inHold ? new Position(3, 4) : (new YawPose(Station, 0) - new YawPose(where, 0)).Position);
        await Rig.Run(0.05);

        Assert.Null(Rig.Report.Position);
        Assert.Contains("jumped by", Assert.Single(Rig.TakeOvers));
        await Rig.Run(5);
        Assert.Equal(FlightMode.Hold, Autopilot.Mode);
        Assert.InRange(Autopilot.Position.DistanceTo(where), 0, inHold ? 0.5 : 4);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_restarted_node_never_starts_again_what_a_failsafe_or_a_pilot_has_brought_to_rest(bool seesIt)
    {
        await Fly();
        Autopilot.Select(FlightMode.Return, failsafe: true);
        if (seesIt)
        {
            Start(AllowAll);
            await Rig.Run(2);
        }

        for (var step = 0; !seesIt && step < 2000; step++)
        {
            Autopilot.Advance(0.05);
        }

        var before = (Autopilot.Setpoints, Autopilot.Beats, Autopilot.Requests.Count);
        if (!seesIt)
        {
            Autopilot.Disarm();
            Start(AllowAll);
        }

        await Rig.Run(100);
        Assert.Equal(before, (Autopilot.Setpoints, Autopilot.Beats, Autopilot.Requests.Count));
        Assert.Contains(seesIt ? "a failsafe changed the mode" : "last outing", Assert.Single(Rig.TakeOvers));

        Autopilot.Disarm();
        await Rig.Run(2);
        Rig.Resume();
        await Arrive();
    }

    private protected virtual void Jump(Position by) => Autopilot.JumpEstimate(by);

    private protected void Start(params string[] parameters)
    {
        Rig.Start([_vehicle, .. parameters]);
        Rig.Vehicle.Engage();
    }

    private protected async Task Hover()
    {
        Start(AllowAll);
        await Arrive();
        await Rig.Run(25);
    }

    private protected async Task Arrive()
    {
        await Rig.RunUntilReady();
        Rig.GoTo(Station);
        await Rig.RunUntilAt(Station);
    }

    private protected async Task Fly()
    {
        Start(AllowAll);
        await Rig.RunUntilReady();
        Rig.GoTo(Station);
        await Rig.RunUntil(() => Autopilot.Position.X > 5);
    }
}

using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class MavrosPx4Tests : AutopilotTests
{
    public MavrosPx4Tests()
        : base("mavros", AutopilotKind.Px4) => Rig.StandIn = new FakeMavros(Rig.Robot, Autopilot);

    [Fact]
    public async Task The_present_pose_is_streamed_after_a_resume_so_that_the_pilot_can_hand_back_without_a_lurch()
    {
        Start();
        Autopilot.Launch(FlightMode.Other);
        await Rig.RunUntil(() => Autopilot.Beats > 20);
        Autopilot.Select(FlightMode.External);
        await Arrive();
        Autopilot.Launch(FlightMode.Other);
        await Rig.Run(3);

        var where = Autopilot.Position;
        Rig.Resume();
        await Rig.Run(1);
        Autopilot.Select(FlightMode.External);
        await Rig.Run(5);

        Assert.Null(Rig.Report.NotReady);
        Assert.InRange(Autopilot.Position.DistanceTo(where), 0, 0.01);
    }

    [Fact]
    public async Task The_yaw_is_sent_as_enu_with_no_conversion()
    {
        await Hover();
        Rig.GoTo(Station, yaw: 2);
        await Rig.Run(6);

        Assert.Equal(2, Autopilot.Estimate.Yaw, 1e-6);
    }
}

public sealed class MavrosCopterTests : AutopilotTests
{
    private readonly FakeMavros _mavros;

    public MavrosCopterTests()
        : base("mavros", AutopilotKind.ArduCopter) => Rig.StandIn = _mavros = new FakeMavros(Rig.Robot, Autopilot);

    [Fact]
    public async Task It_selects_guided_arms_and_takes_off_by_command_in_that_order()
    {
        await Hover();

        Assert.Equal(["External", "Arm", "Takeoff"], Autopilot.Requests);
    }

    [Fact]
    public async Task An_autopilot_that_is_switched_off_is_asked_nothing_until_it_is_back()
    {
        await Hover();
        await Rig.Run(6);

        _mavros.SwitchOff();
        await Rig.Run(10);
        Assert.Null(Rig.Report.Position);
        _mavros.SwitchOn();

        await Rig.RunUntil(() => Rig.Report.Position is not null);
        Assert.False(_mavros.WasAskedWhileOff);
    }

    [Fact]
    public async Task Its_own_take_off_is_not_waited_out_like_a_pilots()
    {
        _mavros.SendsExtendedState = true;
        await Hover();

        Assert.Equal(["External", "Arm", "Takeoff"], Autopilot.Requests);
        Assert.Empty(Rig.TakeOvers);
    }

    [Theory]
    [InlineData(0, -3)]
    [InlineData(100, 0)]
    public async Task A_crash_as_it_sets_off_neither_sinks_it_nor_speeds_it_up(double east, double up)
    {
        await Hover();
        Rig.GoTo(Station with { X = Station.X + east, Z = Station.Z + up });
        await Rig.Run(1);
        Rig.Start(["vehicle:=mavros"]);

        await Rig.Run(10, () => Assert.True(Autopilot.Position.Z > Station.Z - 1.5 && Autopilot.Position.X < Station.X + 6, $"{Autopilot.Position}"));
    }

    [Fact]
    public async Task Without_the_plugin_for_raw_setpoints_it_flies_by_position_and_says_so()
    {
        using var rig = new VehicleRig();
        rig.StandIn = new FakeMavros(rig.Robot, new FakeAutopilot(AutopilotKind.ArduCopter, rig.Wall), hasRawSetpoints: false);
        rig.Start(["vehicle:=mavros", .. AllowAll]);
        rig.Vehicle.Engage();
        await rig.RunUntilReady();
        rig.GoTo(Station);
        await rig.RunUntilAt(Station);

        Assert.Single(rig.Logged, line => line.Contains("without its plugin setpoint_raw", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_pilots_take_off_in_guided_is_left_to_finish()
    {
        _mavros.SendsExtendedState = true;
        Start();
        await Rig.RunUntil(() => Rig.Report.NotReady?.Contains("waiting for the pilot", StringComparison.Ordinal) == true);
        Autopilot.Select(FlightMode.External);
        Autopilot.RequestArming();
        await Rig.Run(2);
        Autopilot.RequestTakeoff(40);
        await Rig.Run(2);
        Assert.Contains("finish the take-off", Rig.Report.NotReady);

        await Rig.RunUntilReady();
        Assert.InRange(Autopilot.Position.Z, 36, 40);
    }

    [Fact]
    public async Task No_setpoint_is_sent_outside_guided()
    {
        Start();
        Autopilot.Launch(FlightMode.Other);
        await Rig.RunUntil(() => Rig.Report.NotReady?.Contains("select GUIDED", StringComparison.Ordinal) == true);
        await Rig.Run(2);

        Assert.Equal(0, Autopilot.Setpoints);
    }

    [Fact]
    public async Task A_point_from_before_a_gap_in_the_position_is_not_flown_back_to()
    {
        Start();
        Autopilot.Launch(FlightMode.Other);
        await Rig.RunUntil(() => Rig.Report.NotReady?.Contains("select GUIDED", StringComparison.Ordinal) == true);
        Autopilot.Located = false;
        await Rig.Run(3);

        // The estimate moves by no more than it could have flown meanwhile.
        Autopilot.JumpEstimate(new Position(10, 0));
        Autopilot.Select(FlightMode.External);
        await Rig.Run(2);
        var where = Autopilot.Position;
        Autopilot.Located = true;
        await Rig.Run(5);

        Assert.Null(Rig.Report.NotReady);
        Assert.InRange(Autopilot.Position.DistanceTo(where), 0, 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(29)]
    public async Task A_plane_is_refused_and_so_is_a_rotorcraft_whose_modes_mavros_does_not_know(byte mavType)
    {
        using var rig = new VehicleRig();
        var aircraft = new FakeAutopilot(AutopilotKind.ArduCopter, rig.Wall);
        rig.StandIn = new FakeMavros(rig.Robot, aircraft, mavType);
        rig.Start(["vehicle:=mavros", .. AllowAll]);
        rig.Vehicle.Engage();

        await rig.RunUntil(() => rig.Report.NotReady?.Contains($"not MAV_TYPE {mavType} ", StringComparison.Ordinal) == true);
        await rig.Run(5);
        Assert.Empty(aircraft.Requests);
    }
}

public sealed class MavrosRoverTests : AutopilotTests
{
    public MavrosRoverTests()
        : base("mavros", AutopilotKind.ArduRover) => Rig.StandIn = new FakeMavros(Rig.Robot, Autopilot);

    [Fact]
    public async Task It_parks_on_a_goal_in_any_direction_however_near_and_stays_there()
    {
        await Hover();
        foreach (var range in new[] { 0.8, 1.5, 3, 12 })
        {
            for (var bearing = 0.0; bearing < Math.Tau; bearing += 0.9)
            {
                var goal = new Position(Autopilot.Position.X + (range * Math.Cos(bearing)), Autopilot.Position.Y + (range * Math.Sin(bearing)));
                Rig.GoTo(goal);
                await Rig.Run(30);
                var parked = Autopilot.Position;
                await Rig.Run(3);

                Assert.InRange(parked.DistanceTo(goal), 0, 0.5);
                Assert.InRange(parked.DistanceTo(Autopilot.Position), 0, 0.01);
            }
        }
    }
}

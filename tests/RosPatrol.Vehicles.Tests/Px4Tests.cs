using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Px4;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class Px4Tests : AutopilotTests
{
    private readonly FakePx4 _px4;

    public Px4Tests()
        : base("px4", AutopilotKind.Px4) => Rig.StandIn = _px4 = new FakePx4(Rig.Robot, "1.16", Autopilot);

    [Theory]
    [InlineData(0, Math.PI / 2)]
    [InlineData(Math.PI / 2, 0)]
    [InlineData(Math.PI, -Math.PI / 2)]
    [InlineData(-1.5, 1.5 + (Math.PI / 2))]
    public async Task The_setpoint_is_ned_above_home_with_every_unused_field_nan(double yaw, double heading)
    {
        await Hover();
        Rig.GoTo(Station, yaw);
        await Rig.Run(6);

        var setpoint = _px4.LastSetpoint!;
        Assert.Equal([-9f, 21f, -9f], setpoint.Position, (expected, actual) => Math.Abs(expected - actual) < 0.02);
        Assert.Equal(heading, setpoint.Yaw, 1e-5);
        Assert.Equal(Math.Cos(yaw), Math.Cos(Rig.Report.Yaw), 1e-5);
        float[] unused = [.. setpoint.Jerk, setpoint.Yawspeed];
        Assert.All(unused, value => Assert.True(float.IsNaN(value)));
    }

    [Fact]
    public async Task A_setpoint_on_a_leg_carries_its_velocity_as_ned()
    {
        await Hover();
        Rig.GoTo(Station with { X = Station.X + 60, Y = Station.Y - 80 });
        await Rig.Run(15);

        Assert.Equal([-2.4f, 1.8f, 0], _px4.LastSetpoint!.Velocity, (expected, actual) => Math.Abs(expected - actual) < 0.02);
    }

    [Fact]
    public async Task Corrections_of_home_are_followed_slowly_so_that_a_hold_does_not_bob()
    {
        await Hover();
        foreach (var correction in new[] { 1.1f, 0, -1.2f, 0, 1 })
        {
            _px4.HomeCorrection = correction;
            await Rig.Run(4, () => Assert.InRange(Math.Max(Autopilot.Position.DistanceTo(Station), Rig.Report.Position!.Value.DistanceTo(Station)), 0, 0.35));
        }

        await Rig.Run(40);
        Assert.Equal(Station.Z + 1, Autopilot.Position.Z, 0.05);
    }

    [Fact]
    public async Task A_reset_of_the_heading_alone_and_the_refusal_of_anothers_command_are_not_logged()
    {
        await Hover();
        var answers = Rig.Robot.CreatePublisher<VehicleCommandAck>("/fmu/out/vehicle_command_ack", Qos.SensorData);
        _px4.Reset(new Position(0.001, 0));
        answers.Publish(new(0, 176, Result: 1, 0, 0, 255, TargetComponent: 190));
        await Rig.Run(1);
        Assert.DoesNotContain(Rig.Logged, line => line.Contains("jumped", StringComparison.Ordinal) || line.Contains("answer", StringComparison.Ordinal));

        answers.Publish(new(0, 176, Result: 1, 0, 0, 7, TargetComponent: 191));
        await Rig.Run(1);
        Assert.Equal("PX4's answer to a mode: rejected for now.", Rig.Logged.Last());
    }

    [Fact]
    public async Task No_setpoint_is_sent_outside_offboard_nor_once_return_has_been_asked_for()
    {
        Start();
        Autopilot.Launch(FlightMode.Hold);
        await Rig.Run(3);
        Assert.True(Autopilot is { Beats: > 50, Setpoints: 0 });

        Autopilot.Select(FlightMode.External);
        await Arrive();
        var sent = Autopilot.Setpoints;
        Rig.Vehicle.ReturnHome(null);
        await Rig.Run(5);
        Assert.Equal((sent, FlightMode.Return, false), (Autopilot.Setpoints, Autopilot.Mode, Autopilot.Failsafe));
    }

    [Fact]
    public async Task Armed_in_offboard_on_the_ground_it_stays_there_without_permission()
    {
        Start();
        await Rig.Run(2);
        Autopilot.Select(FlightMode.External);
        Autopilot.RequestArming();
        await Rig.Run(1);
        Rig.GoTo(Station);
        await Rig.Run(5);

        Assert.Contains("allow_takeoff is off", Rig.Report.NotReady);
        Assert.True(-_px4.LastSetpoint!.Position[2] < FakeAutopilot.Home.Z - 0.2);
    }

    [Fact]
    public async Task A_small_reset_moves_the_setpoint_with_it_and_the_patrol_goes_on()
    {
        await Hover();
        Rig.Vehicle.Stop();
        await Rig.Run(1);
        var where = Autopilot.Position;
        _px4.Reset(new Position(1, -0.5, 0.8));
        await Rig.Run(5);

        Assert.InRange(Autopilot.Position.DistanceTo(where), 0, 0.1);
        Assert.Contains(Rig.Logged, line => line.Contains("jumped by 1.4 m", StringComparison.Ordinal));
        Assert.Empty(Rig.TakeOvers);
    }

    [Fact]
    public async Task Without_a_status_nothing_is_sent_and_the_names_tried_are_listed()
    {
        using var rig = new VehicleRig();
        rig.Start(["vehicle:=px4", "autopilot_namespace:=/px4_1/fmu", .. AllowAll]);
        await rig.Run(0.1);
        Assert.EndsWith(
            "nothing publishes /px4_1/fmu/out/vehicle_status or /px4_1/fmu/out/vehicle_status_v1 or /px4_1/fmu/out/vehicle_status_v4",
            rig.Report.NotReady);

        _px4.PublishesStatus = false;
        Start(AllowAll);
        await Rig.Run(10);
        Assert.True(Autopilot is { Beats: 0, Requests.IsEmpty: true });
    }

    [Fact]
    public async Task When_the_status_stops_so_do_the_setpoints()
    {
        await Hover();
        _px4.PublishesStatus = false;
        await Rig.Run(6);

        Assert.Contains("contact", Assert.Single(Rig.TakeOvers));
        Assert.True(Autopilot.Failsafe);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_restarted_node_does_not_end_the_failsafe_that_its_crash_began_until_the_operator_resumes_or_recalls(bool recalls)
    {
        await Fly();
        Rig.Start(["vehicle:=px4"]);
        await Rig.RunUntil(() => Autopilot.Failsafe);
        Rig.TakeOvers.Clear();
        Start();
        await Rig.Run(5);

        Assert.Equal((FlightMode.Other, true), (Autopilot.Mode, Autopilot.Failsafe));
        Assert.Equal("a failsafe changed the mode to Position", Assert.Single(Rig.TakeOvers));

        Rig.Resume();
        if (recalls)
        {
            Rig.Vehicle.ReturnHome(null);
            await Rig.RunUntil(() => !Autopilot.Armed);
            Assert.Equal((FlightMode.Return, false), (Autopilot.Mode, Autopilot.Failsafe));
        }
        else
        {
            await Arrive();
        }
    }

    [Fact]
    public async Task A_mission_in_another_frame_needs_tf_and_uses_it()
    {
        Rig.Start(["vehicle:=px4", .. AllowAll], frame: "site");
        Rig.Vehicle.Engage();
        await Rig.Run(5);
        Assert.Contains("no transform from 'map' to 'site'", Rig.Report.NotReady);
        Assert.Empty(Autopilot.Requests);

        var mapInSite = new Transform(new Vector3(10, 0, 50), Quaternion.FromYaw(Math.PI / 2));
        Rig.Robot.CreatePublisher<TfMessage>("/tf_static", Qos.Latched).Publish(new([new(new Header(default, "site"), "map", mapInSite)]));
        await Arrive();
        Assert.InRange(Autopilot.Position.DistanceTo(new Position(-9, -11, 6)), 0, 0.3);
    }

    private protected override void Jump(Position by) => _px4.Reset(by);
}

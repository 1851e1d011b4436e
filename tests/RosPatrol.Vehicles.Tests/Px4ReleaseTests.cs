using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class Px4ReleaseTests
{
    [Theory]
    [InlineData("1.14", "1.14")]
    [InlineData("1.15", "1.15")]
    [InlineData("1.16", "1.16 or 1.17")]
    [InlineData("1.17", "1.16 or 1.17")]
    [InlineData("1.18", "1.18")]
    [InlineData("main", "1.18")]
    public async Task Each_release_is_told_from_its_status_and_flown(string release, string found)
    {
        using var rig = new VehicleRig();
        var autopilot = Start(rig, release);
        await AssertFliesAtTheTrueHeight(rig, autopilot);

        Assert.Equal(0.9f, (float?)rig.Report.Battery);
        Assert.Contains($"Found PX4 {found}, system 7.", rig.Logged);
    }

    [Theory]
    [InlineData("1.14", "1.15")]
    [InlineData("1.15", "1.14")]
    [InlineData("1.18", "1.15")]
    public async Task A_wrong_setting_sends_nothing(string release, string setting)
    {
        using var rig = new VehicleRig();
        var autopilot = Start(rig, release, parameters: $"px4_release:={setting}");
        await rig.Run(5);

        Assert.Contains($"px4_release is {setting}, but", rig.Report.NotReady);
        Assert.Equal(0, autopilot.Beats);
    }

    [Theory]
    [InlineData("1.16", true)]
    [InlineData("1.16", false)]
    [InlineData("1.17", true)]
    [InlineData("1.17", false)]
    public async Task A_node_that_starts_in_flight_takes_px4s_home_only_if_its_local_position_is_valid(string release, bool valid)
    {
        using var rig = new VehicleRig();
        var autopilot = new FakeAutopilot(AutopilotKind.Px4, rig.Wall);
        autopilot.Launch(FlightMode.Hold);
        rig.StandIn = new FakePx4(rig.Robot, release, autopilot) { HasLocalHome = valid };
        rig.Start(["vehicle:=px4"]);
        await rig.Run(2);

        Assert.Equal(valid ? FakeAutopilot.Home with { Z = 0 } : null, rig.Report.Home);
    }

    [Fact]
    public async Task An_aircraft_whose_home_is_unknown_is_not_flown_until_it_has_landed()
    {
        using var rig = new VehicleRig();
        var autopilot = Start(rig, "1.15", autopilot => autopilot.Launch(FlightMode.Hold));
        await rig.Run(5);
        Assert.Contains("has not said where home is", rig.Report.NotReady);
        Assert.True(autopilot is { Beats: 0, Requests.IsEmpty: true });

        rig.Vehicle.Authorise();
        rig.Vehicle.ReturnHome(null);
        await rig.Run(15);
        Assert.False(autopilot.Armed);
        Assert.Contains("home is unknown", Assert.Single(rig.TakeOvers));

        rig.Resume();
        await AssertFliesAtTheTrueHeight(rig, autopilot);
    }

    [Fact]
    public async Task An_aircraft_whose_home_is_unknown_is_left_to_its_failsafe_and_sent_home_only_after_that()
    {
        using var rig = new VehicleRig();
        var autopilot = Start(rig, "1.15", autopilot =>
        {
            autopilot.Launch(FlightMode.Hold);
            autopilot.Select(FlightMode.Other, failsafe: true);
        });
        await rig.Run(2);
        Assert.Contains("a failsafe changed the mode", Assert.Single(rig.TakeOvers));

        await Recall();
        Assert.True(autopilot is { Beats: 0, Requests.IsEmpty: true, Failsafe: true });
        Assert.Contains("a failsafe has the vehicle", rig.Report.NotReady);

        autopilot.Select(FlightMode.Hold);
        await Recall();
        Assert.False(autopilot.Armed);

        Task Recall()
        {
            rig.Resume();
            rig.Vehicle.ReturnHome(null);
            return rig.Run(15);
        }
    }

    [Theory]
    [InlineData("nothing", true)]
    [InlineData("a reset of the estimate", false)]
    [InlineData("another flight", false)]
    public async Task A_node_that_is_restarted_in_flight_has_home_from_its_log_if_nothing_has_changed(string change, bool recovers)
    {
        using var rig = new VehicleRig();
        var autopilot = Start(rig, "1.15");
        await AssertFliesAtTheTrueHeight(rig, autopilot);
        autopilot.Select(FlightMode.Hold);
        if (change == "another flight")
        {
            autopilot.Disarm();
            autopilot.Launch(FlightMode.Hold);
        }
        else if (!recovers)
        {
            ((FakePx4)rig.StandIn!).Reset(new Position(0, 0, 5));
        }

        // A run that never hears the autopilot must not lose it either.
        rig.Start(["vehicle:=px4", "autopilot_namespace:=elsewhere"]);
        await rig.Run(1);
        rig.Start(["vehicle:=px4"]);
        await rig.Run(2);

        Assert.Equal(recovers ? FakeAutopilot.Home with { Z = 0 } : null, rig.Report.Home);
        Assert.Equal(recovers, rig.Report.Position?.DistanceTo(autopilot.Position) < 0.01);
    }

    [Fact]
    public async Task An_aircraft_that_is_found_armed_on_the_ground_has_its_home_there()
    {
        using var rig = new VehicleRig();
        await AssertFliesAtTheTrueHeight(rig, Start(rig, "1.15", autopilot => autopilot.RequestArming()));
    }

    [Fact]
    public async Task A_status_that_fits_no_release_asks_for_the_setting()
    {
        using var rig = new VehicleRig();
        rig.Start(["vehicle:=px4"]);
        rig.Robot.CreatePublisher<FakePx4.Status116>("/fmu/out/vehicle_status", Qos.SensorData)
            .Publish(WireVectors.Read<FakePx4.Status116>("px4_msgs 1.17", "vehicle_status"));
        await rig.Run(0.1);

        Assert.Contains("set the parameter px4_release", rig.Report.NotReady);
    }

    private static async Task AssertFliesAtTheTrueHeight(VehicleRig rig, FakeAutopilot autopilot)
    {
        var station = new Position(4, 2, 3);
        await rig.RunUntilReady();
        rig.GoTo(station);
        await rig.RunUntilAt(station);
        Assert.InRange(autopilot.Position.DistanceTo(station), 0, 0.3);
    }

    private static FakeAutopilot Start(VehicleRig rig, string release, Action<FakeAutopilot>? pilot = null, params string[] parameters)
    {
        var autopilot = new FakeAutopilot(AutopilotKind.Px4, rig.Wall);
        pilot?.Invoke(autopilot);
        rig.StandIn = new FakePx4(rig.Robot, release, autopilot);
        rig.Start(["vehicle:=px4", "allow_mode_change:=true", "allow_arming:=true", "allow_takeoff:=true", .. parameters]);
        rig.Vehicle.Engage();
        return autopilot;
    }
}

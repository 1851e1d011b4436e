using RosPatrol.Planning.Travel;
using RosPatrol.Tests.Vehicles.StandIns;
using RosPatrol.Vehicles.Autopilots;

namespace RosPatrol.Tests.Vehicles;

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
        Rig.Vehicle.Engage();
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
    public MavrosCopterTests()
        : base("mavros", AutopilotKind.ArduCopter) => Rig.StandIn = new FakeMavros(Rig.Robot, Autopilot);

    [Fact]
    public async Task It_selects_guided_arms_and_takes_off_by_command_in_that_order()
    {
        await Hover();

        Assert.Equal(["External", "Arm", "Takeoff"], Autopilot.Requests);
    }

    [Fact]
    public async Task A_point_from_before_a_gap_in_the_position_is_not_flown_back_to()
    {
        Start();
        Autopilot.Launch(FlightMode.Other);
        await Rig.RunUntil(() => Autopilot.Setpoints > 0);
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

    [Fact]
    public async Task A_plane_is_refused()
    {
        using var rig = new VehicleRig();
        var plane = new FakeAutopilot(AutopilotKind.ArduCopter, rig.Wall);
        rig.StandIn = new FakeMavros(rig.Robot, plane, mavType: 1);
        rig.Start(["vehicle:=mavros", .. AllowAll]);
        rig.Vehicle.Engage();

        await rig.RunUntil(() => rig.Report.NotReady?.Contains("not MAV_TYPE 1", StringComparison.Ordinal) == true);
        await rig.Run(5);
        Assert.Empty(plane.Requests);
    }
}

public sealed class MavrosRoverTests : AutopilotTests
{
    public MavrosRoverTests()
        : base("mavros", AutopilotKind.ArduRover) => Rig.StandIn = new FakeMavros(Rig.Robot, Autopilot);
}

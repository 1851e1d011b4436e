using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Mavros;
using RosPatrol.Vehicles.Nav2;
using RosPatrol.Vehicles.Px4;
using static RosPatrol.Vehicles.Tests.StandIns.WireVectors;

namespace RosPatrol.Vehicles.Tests;

/// <summary>Every layout against bytes from the real message packages, in which the fields that are not used hold other values.</summary>
public sealed class WireVectorTests
{
    private const string Mavros = "mavros_msgs 2.12";

    public static TheoryData<string> Px4Releases => ["1.14", "1.15", "1.16", "1.17", "1.18", "main"];

    [Theory]
    [MemberData(nameof(Px4Releases))]
    public void Px4_is_read_as_px4_msgs_writes_it(string release)
    {
        var package = $"px4_msgs {release}";
        var position = release == "1.14" && Read<VehicleLocalPosition114>(package, "vehicle_local_position") is var old
            ? new VehicleLocalPosition(old.Motion, 0, 0, old.DeltaHeading, old.HeadingResetCounter, false, 0, old.Reference)
            : Read<VehicleLocalPosition>(package, "vehicle_local_position");

        Assert.True(position.Motion is { XyValid: true, ZValid: true, X: 1, Y: 2, Z: -3, Heading: 0.5f });
        Assert.True(position.Motion is { DeltaX: 4, DeltaY: 5, XyResetCounter: 6, DeltaZ: 7, ZResetCounter: 8 });
        Assert.True(position is { DeltaHeading: 0.25f, HeadingResetCounter: 9 });
        Assert.True(position.Reference is { XyGlobal: true, RefLat: 47.3977, RefLon: 8.5456 });
        Assert.True(Read<VehicleStatusStart>(package, "vehicle_status") is { ArmedTime: 5, TakeoffTime: 9, ArmingState: 2, NavState: 5 });
        Assert.True(release is "1.14" or "1.15" or "1.16"
            ? Read<HomePosition116>(package, "home_position") is { X: 1, Y: 2, Z: -3, ValidLpos: true }
            : Read<HomePosition>(package, "home_position") is { X: 1, Y: 2, Z: -3, ValidLpos: true });
        Assert.True(Read<VehicleLandDetected>(package, "vehicle_land_detected").Landed);
        Assert.True(release == "1.14"
            ? Read<VehicleCommandAck114>(package, "vehicle_command_ack") is { Command: 400, Result: 2 }
            : Read<VehicleCommandAck>(package, "vehicle_command_ack") is { Command: 400, Result: 2 });
        Assert.True(release is "1.14" or "1.15"
            ? Read<BatteryStatus115>(package, "battery_status") is { Connected: true, Remaining: 0.75f }
            : Read<BatteryStatus>(package, "battery_status") is { Connected: true, Remaining: 0.75f });
    }

    [Theory]
    [MemberData(nameof(Px4Releases))]
    public void Px4_is_sent_what_px4_msgs_would_send(string release)
    {
        using var rig = new VehicleRig();
        Dictionary<string, byte[]> sent = [];
        foreach (var (topic, type) in new[]
        {
            ("offboard_control_mode", "OffboardControlMode"),
            ("trajectory_setpoint", "TrajectorySetpoint"),
            ("vehicle_command", "VehicleCommand"),
        })
        {
            var name = $"/fmu/in/{Name($"px4_msgs {release}", topic)}";
            rig.Robot.SubscribeRaw(name, $"px4_msgs/msg/{type}", Qos.SensorData, bytes => sent[topic] = bytes.ToArray());
        }

        var layout = Px4Release.All.FirstOrDefault(each => each.Name == release) ?? Px4Release.All[^1];
        var controls = new Px4Controls(new(rig.Robot, rig, rig, rig.Wall, () => { }), "fmu", layout);
        controls.Beat();
        var unset = new Vector3(double.NaN, double.NaN, double.CopySign(double.NaN, 1));
        controls.Steer(new(new(new Position(2, 1, 3), (Math.PI / 2) - 0.5), unset, unset));
        controls.Request(AutopilotRequest.Return, system: 7);
        rig.Robot.Drain();

        Assert.Equal(3, sent.Count);
        Assert.All(sent, each => Assert.Equal(Bytes($"px4_msgs {release}", each.Key), each.Value));
    }

    [Theory]
    [InlineData("humble", null)]
    [InlineData("jazzy", " (error 208: No valid path)")]
    [InlineData("main", " (error 208: No valid path)")]
    public void Nav2s_goal_and_result_fit_each_distribution(string branch, string? remark)
    {
        var package = $"nav2_msgs {branch}";
        var goal =
            new NavigateToPoseGoal(new PoseStamped(new Header(default, "map"), new Pose(new Point(1, 2, 0), Quaternion.Identity)), "");
        var (state, result) = Read<GetResultResponse<NavigateToPoseResult>>(package, "result");

        Assert.Equal(Bytes(package, "goal"), Cdr.Serialize(goal));
        Assert.Equal((GoalState.Aborted, remark), (state, result.Error?.Remark));
    }

    [Fact]
    public void Mavros_is_read_as_mavros_msgs_writes_it()
    {
        Assert.True(
            Read<MavrosState>(Mavros, "state") is { Connected: true, Armed: true, Mode: "GUIDED", SystemStatus: MavState.Critical });
        Assert.Equal(LandedState.OnGround, Read<ExtendedState>(Mavros, "extended_state").LandedState);
        Assert.True(Read<MavrosHomePosition>(Mavros, "home") is { Geo: { Latitude: 47.3977, Longitude: 8.5456 }, Position: (1, 2, 3) });
        Assert.Equal(Firmware.ArduRover, Firmware.Of(Assert.Single(Read<VehicleInfoResponse>(Mavros, "vehicle_info_response").Vehicles)));
        Assert.True(Read<SetModeResponse>(Mavros, "set_mode_response").ModeSent);
        Assert.Equal(new(false, 4), Read<CommandBoolResponse>(Mavros, "arming_response"));
        Assert.Equal(new(false, 4), Read<TakeoffResponse>(Mavros, "takeoff_response"));
        Assert.True(Read<MessageIntervalResponse>(Mavros, "interval_response").Success);
    }

    [Fact]
    public void Mavros_is_sent_what_mavros_msgs_would_send()
    {
        Assert.Equal(Bytes(Mavros, "vehicle_info_request"), Cdr.Serialize(new VehicleInfoRequest()));
        Assert.Equal(Bytes(Mavros, "set_mode_request"), Cdr.Serialize(new SetModeRequest(0, "BRAKE")));
        Assert.Equal(Bytes(Mavros, "arming_request"), Cdr.Serialize(new CommandBoolRequest(true)));
        Assert.Equal(Bytes(Mavros, "takeoff_request"), Cdr.Serialize(new TakeoffRequest(0, 0, 0, 0, 12.5f)));
        Assert.Equal(Bytes(Mavros, "interval_request"), Cdr.Serialize(new MessageIntervalRequest(32, 20)));
    }
}

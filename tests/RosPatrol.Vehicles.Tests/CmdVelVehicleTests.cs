using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

public sealed class CmdVelVehicleTests : IDisposable
{
    private static readonly Position Far = new(30, -20);

    private readonly VehicleRig _rig = new();
    private FakeBase _base = null!;

    public void Dispose() => _rig.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_rover_drives_to_the_station_and_stays(bool stamped)
    {
        Start(flies: false, stamped, $"cmd_vel_stamped:={stamped}", "max_speed_mps:=1.0");
        await _rig.RunUntilReady();
        _rig.GoTo(new Position(-3, 4));

        await _rig.Run(20, () => Assert.InRange(_base.Command?.Linear.X ?? 0, 0, 1));

        Assert.InRange(_base.Position.DistanceTo(new Position(-3, 4)), 0, 0.1);
        Assert.Equal(default(Twist), _base.Command);
        Assert.Empty(_rig.TakeOvers);
    }

    [Fact]
    public async Task A_base_that_takes_the_other_type_is_not_ready()
    {
        Start(flies: false, stamped: true);
        await _rig.Run(0.2);

        Assert.Contains("cmd_vel_stamped", _rig.Report.NotReady);
    }

    [Fact]
    public async Task An_aircraft_keeps_its_height_lands_at_home_and_takes_off_again()
    {
        Start(flies: true, stamped: false, "flies:=true", "allow_takeoff:=true");
        await _rig.RunUntilReady();
        _rig.GoTo(Far with { Z = 4 });
        await _rig.RunUntil(() => _base.Position.X > 5);
        await _rig.Run(15, () => Assert.InRange(_base.Position.Z, 3.9, 4.1));

        _rig.Vehicle.ReturnHome(_rig.GoalAt(default));
        await _rig.Run(35);
        Assert.InRange(_base.Position.DistanceTo(default), 0, 0.1);
        Assert.Equal(default(Twist), _base.Command);

        _rig.Vehicle.Engage();
        _rig.GoTo(new Position(1, 1, 3));
        await _rig.RunUntilAt(new Position(1, 1, 3));
    }

    [Fact]
    public async Task Without_permission_an_aircraft_is_sent_nothing_that_would_start_its_rotors()
    {
        Start(flies: true, stamped: false, "flies:=true");
        await _rig.Run(1);
        _rig.GoTo(Far with { Z = 4 });
        await _rig.Run(1);
        _rig.Vehicle.ReturnHome(_rig.GoalAt(default));
        await _rig.Close();

        Assert.Contains("allow_takeoff", _rig.Report.NotReady);
        Assert.Null(_base.Command);
    }

    [Fact]
    public async Task An_aircraft_that_is_sent_home_before_a_restarted_node_has_its_position_still_lands()
    {
        Start(flies: true, stamped: false, "flies:=true", "allow_takeoff:=true");
        _rig.GoTo(new Position(2, 2, 3));
        await _rig.RunUntilAt(new Position(2, 2, 3));

        _rig.Start(["vehicle:=cmd_vel", "flies:=true"]);
        _rig.Vehicle.ReturnHome(_rig.GoalAt(default));
        await _rig.Run(15);

        Assert.InRange(_base.Position.DistanceTo(default), 0, 0.1);
    }

    [Theory]
    [InlineData("pause")]
    [InlineData("stale odometry")]
    [InlineData("shutdown")]
    [InlineData("hung executive")]
    [InlineData("restart after a crash")]
    public async Task It_sends_zero_on(string what)
    {
        await StartDriving();
        Action cause = what switch
        {
            "pause" => _rig.Vehicle.Stop,
            "stale odometry" => () => _base.Odometry.Silent = true,
            "shutdown" => _rig.Vehicle.Close,
            "hung executive" => () => _rig.ExecutiveStall = TimeSpan.FromSeconds(11),
            _ => () => _rig.Start(["vehicle:=cmd_vel"]),
        };

        cause();
        await _rig.Run(what == "stale odometry" ? 1.1 : 0.05);

        Assert.Equal(default(Twist), _base.Command);
        Assert.Equal(what == "hung executive" ? 1 : 0, _rig.TakeOvers.Count);
    }

    [Fact]
    public async Task A_teleop_takes_over_and_is_not_fought_until_the_operator_resumes()
    {
        await StartDriving();
        var teleop = new Twist(new Vector3(-0.2, 0, 0), default);
        _rig.Robot.CreatePublisher<Twist>("cmd_vel", Qos.Default).Publish(teleop);
        await _rig.Run(0.1);
        _rig.GoTo(Far);
        await _rig.Run(2);

        Assert.Contains("/cmd_vel", Assert.Single(_rig.TakeOvers));
        Assert.Equal(teleop, _base.Command);

        _rig.Vehicle.Engage();
        _rig.GoTo(default);
        await _rig.RunUntilAt(default);
    }

    private void Start(bool flies, bool stamped, params string[] parameters)
    {
        _rig.StandIn = _base = new FakeBase(_rig.Robot, flies, stamped);
        _rig.Start(["vehicle:=cmd_vel", .. parameters]);
        _rig.Vehicle.Engage();
    }

    private async Task StartDriving()
    {
        Start(flies: false, stamped: false);
        await _rig.RunUntilReady();
        _rig.GoTo(Far);
        await _rig.RunUntil(() => _base.Command?.Linear.X > 1);
    }
}

using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Node.Tests.Flights;

/// <summary>What a node can send to an autopilot.</summary>
[Flags]
internal enum Sent
{
    Nothing = 0,
    Heartbeat = 1,
    Setpoint = 2,
    ExternalMode = 4,
    Arm = 8,

    /// <summary>The command, or a setpoint above an aircraft that is on the ground.</summary>
    TakeOff = 16,
    Hold = 32,
    Return = 64,
}

/// <summary>Joins a node to a stand-in with no middleware between, so that a run depends on its seed alone.</summary>
internal sealed class DirectLink(FakeAutopilot autopilot, Func<TimeSpan> now) : IAutopilotLink
{
    public bool IsUp { get; set; } = true;

    public bool TellsHome { get; set; } = true;

    public bool TellsBattery { get; set; } = true;

    /// <summary>Since the test last cleared it.</summary>
    public Sent Sent { get; set; }

    public bool TakesOffByCommand => autopilot.Kind == AutopilotKind.ArduCopter;

    public bool DrivesByVelocity => autopilot.Kind == AutopilotKind.ArduRover;

    public Telemetry Read() => !IsUp ? new() { StateProblem = "no link", EstimateProblem = "no link" } : new()
    {
        State = new(autopilot.Mode, autopilot.Mode.ToString(), nameof(FlightMode.External))
        {
            Armed = autopilot.Armed,
            Failsafe = autopilot.Failsafe,
            Flies = !DrivesByVelocity,
        },
        Landed = autopilot.Landed,
        Estimate = autopilot.Located ? new(autopilot.Estimate, VehicleFactory.DefaultFrame, now().TotalSeconds, now()) : null,
        EstimateProblem = "no position",
        Home = TellsHome ? FakeAutopilot.Home : null,
        Battery = TellsBattery ? autopilot.Battery : null,
    };

    public void KeepAlive(YawPose present)
    {
        if (autopilot.Kind == AutopilotKind.Px4)
        {
            Send(Sent.Heartbeat, autopilot.Beat);
        }
    }

    public void Steer(Setpoint setpoint)
    {
        KeepAlive(setpoint.Pose);
        var liftsOff = autopilot is { Landed: true, Armed: true } && setpoint.Pose.Position.Z > FakeAutopilot.Home.Z + 0.05;
        Send(liftsOff ? Sent.TakeOff : Sent.Setpoint, () => autopilot.Steer(setpoint));
    }

    public void Drive(Vector3 velocity) => Send(velocity == default ? Sent.Nothing : Sent.Setpoint, () => autopilot.Drive(velocity));

    public void Request(AutopilotRequest request) => Send(Enum.Parse<Sent>(request.ToString()), request switch
    {
        AutopilotRequest.Arm => autopilot.RequestArming,
        AutopilotRequest.ExternalMode => () => autopilot.Request(FlightMode.External),
        _ => () => autopilot.Request(request == AutopilotRequest.Hold ? FlightMode.Hold : FlightMode.Return),
    });

    public void TakeOff(double heightAboveHome) => Send(Sent.TakeOff, () => autopilot.RequestTakeoff(heightAboveHome));

    private void Send(Sent what, Action effect)
    {
        Sent |= what;
        if (IsUp)
        {
            effect();
        }
    }
}

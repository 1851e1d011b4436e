using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Tests.StandIns;

// How each mode moves the airframe.
internal sealed partial class FakeAutopilot
{
    private const double LongestStepSeconds = 0.05;

    private readonly FakeMulticopter _copter = new(Home);
    private readonly FakeCar _car = new(Home);
    private double _landedForS;

    /// <summary>Return keeps to this, whatever the mission's speed.</summary>
    public double ReturnSpeed { get; set; } = 5;

    public double ReturnHeight { get; set; } = kind == AutopilotKind.Px4 ? 30 : 15;

    /// <summary>What the pilot's sticks ask for, in any mode of the pilot's.</summary>
    public Vector3 Sticks { get; set; }

    private bool IsRover => kind == AutopilotKind.ArduRover;

    private YawPose Truth => IsRover ? _car.Pose : _copter.Pose;

    /// <summary>A gust, or a hand, moves it.</summary>
    public void Shove(Position by)
    {
        lock (_gate)
        {
            Place((Truth + new YawPose(by, 0)).Position);
        }
    }

    private void Place(Position at)
    {
        _copter.Place(at);
        _car.Place(at);
    }

    private void Move(double seconds)
    {
        var steps = (int)Math.Ceiling((seconds / LongestStepSeconds) - 1e-9);
        var from = Truth.Position;
        for (var step = 0; step < steps && !Held; step++)
        {
            (IsRover ? (Action<double>)Roll : Fly)(seconds / steps);
        }

        FastestSpeed = Math.Max(FastestSpeed, Mode == FlightMode.External ? Truth.Position.GroundDistanceTo(from) / seconds : 0);

        // It stays armed for a moment after landing, which is long enough for a heartbeat to put PX4 back in the air.
        _landedForS = Armed && Landed && Mode is FlightMode.Return or FlightMode.Land ? _landedForS + seconds : 0;
        if (_landedForS > 2)
        {
            Disarm();
        }
    }

    private void Roll(double seconds)
    {
        var velocity = (Armed, Mode) switch
        {
            (true, FlightMode.Other) => Sticks,
            (true, FlightMode.External) when wall.GetElapsedTime(_steeredAt) < GuidedTimeout => _drive,
            _ => default,
        };
        if (Armed && (Mode == FlightMode.Return ? Home : (_setpoint?.Pose - _error)?.Position) is { } target)
        {
            _car.DriveTo(target, Math.Min(ReturnSpeed, 3), seconds);
        }
        else
        {
            _car.Drive(velocity == default ? Truth.Yaw : Math.Atan2(velocity.Y, velocity.X), double.Hypot(velocity.X, velocity.Y), seconds);
        }
    }

    /// <summary>ArduCopter moves its target on by itself, until a new one comes or it times out.</summary>
    private Setpoint Extended(Setpoint setpoint, double seconds)
    {
        var (pose, (x, y, z), push) = setpoint;
        return wall.GetElapsedTime(_steeredAt) > GuidedTimeout ? new(pose) : new(
            pose + new YawPose(new Position(x * seconds, y * seconds, z * seconds), 0),
            new Vector3(x + (push.X * seconds), y + (push.Y * seconds), z + (push.Z * seconds)),
            push);
    }

    private void Fly(double seconds)
    {
        if (Armed && _setpoint is { } setpoint)
        {
            _copter.Follow(setpoint with { Pose = setpoint.Pose - _error }, seconds);
            _setpoint = kind == AutopilotKind.ArduCopter ? Extended(setpoint, seconds) : setpoint;
            return;
        }

        var range = Truth.Position.GroundDistanceTo(Home);
        var (north, east) = Math.SinCos(Truth.BearingTo(Home));
        var speed = Math.Min(ReturnSpeed, range / seconds);
        var descent = new Vector3(0, 0, Position.Z > 10 ? -1.5 : -0.7);
        _copter.Glide(
            Mode switch
            {
                _ when !Armed => new Vector3(0, 0, -10),
                FlightMode.Return when range > 0.1 && !Landed => Position.Z < ReturnHeight ? new(0, 0, 3) : new(east * speed, north * speed, 0),
                FlightMode.Return or FlightMode.Land => descent,
                FlightMode.Other => Sticks,
                _ => default,
            },
            seconds);
    }
}

using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Sensing;

namespace RosPatrol.Vehicles.CmdVel;

/// <summary>Steers a differential drive or a flying body in straight lines, by velocity commands. It avoids no obstacles.</summary>
internal sealed class CmdVelVehicle(VehicleContext context, string frame) : IVehicleDriver
{
    // An aircraft that has neither been flown nor been seen above this height is taken to be on the ground.
    private const double AirborneHeight = 0.5;

    // A base may keep its last velocity for ever, so zero is sent often enough to arrive. Then the topic is left to others.
    private const int ZerosPerStop = 6;

    private static readonly TimeSpan ShortestInterval = TimeSpan.FromMilliseconds(15);

    private readonly CmdVelSettings _settings = new(context.Node.Parameters);
    private readonly OdometrySource _odometry = new(context, frame);
    private readonly VelocityTopic _topic = new(context.Node);

    private ISteering? _steering;
    private Velocity _velocity;
    private SteeringStep _step;
    private Twist _command;
    private TimeSpan? _steeredAt;
    private TimeSpan _repeatAt;
    private int _zerosLeft;
    private int _listeners;
    private bool _airborne;
    private bool _mayTakeOff;
    private double? _landedAt;
    private bool _yielded;

    public bool IsClosed => _zerosLeft == 0;

    private bool Grounded => _settings.Flies && !_airborne;

    public void GoTo(in Goal goal) => Follow(goal, lands: false);

    public void Stop()
    {
        _steering = null;
        Halt();
    }

    public void ReturnHome(Goal? home) => Follow(home, lands: true);

    public void Engage() => _yielded = false;

    public void Close() => Stop();

    public void Dispose() => _odometry.Dispose();

    public VehicleReport Step()
    {
        var report = _odometry.Read();
        var wasGrounded = Grounded;
        _airborne |= report.Position?.Z > (_landedAt ?? 0) + AirborneHeight;

        // A base that turns up, or turns out to be flying, may still be following the last command of a node that crashed.
        var listeners = _topic.Listeners;
        if ((listeners > _listeners || wasGrounded != Grounded) && _steering is null)
        {
            Halt();
        }

        _listeners = listeners;
        WatchForTakeOver();
        Steer();
        return report with { Flies = _settings.Flies, NotReady = NotReady() };
    }

    private string? NotReady()
    {
        if (_yielded)
        {
            return "the patrol does not have control of the vehicle";
        }

        if (_listeners == 0)
        {
            return $"nothing subscribes to {_topic.Topic}; if the base is running, check cmd_vel_stamped against the type that it takes";
        }

        return Grounded && !_settings.AllowTakeoff ? "the aircraft is on the ground and allow_takeoff is off" : null;
    }

    private void Follow(Goal? goal, bool lands)
    {
        if (goal is { Position: { } target } wanted && !_yielded)
        {
            (_steering, _mayTakeOff) = (_settings.SteeringFor(wanted, target, lands), _settings.AllowTakeoff && !lands);
        }
        else
        {
            Stop();
        }
    }

    private void WatchForTakeOver()
    {
        if (_topic.HeardAnother())
        {
            // Even a zero would fight them.
            _zerosLeft = 0;
            if (_steering is not null)
            {
                _yielded = true;
                Stop();
                context.Listener.TakenOver($"another node is publishing on {_topic.Topic}");
            }
        }
        else if (_steering is not null && context.Listener.ExecutiveStall > _settings.ExecutiveTimeout)
        {
            Stop();
            _yielded = true;
            context.Listener.TakenOver("the patrol's logic has hung, so the vehicle was stopped");
        }
    }

    private void Steer()
    {
        var now = context.Now;
        if (_steering is null || _odometry.Pose is not { } pose)
        {
            if (_steeredAt is not null)
            {
                Halt();
            }

            if (_zerosLeft > 0 && now.Wall >= _repeatAt)
            {
                _zerosLeft--;
                Send(default);
            }
        }
        else if (Grounded && !_mayTakeOff)
        {
            _steering = null;
        }
        else if (_steeredAt is null || (_odometry.IsNew && now.Ros - _steeredAt >= ShortestInterval))
        {
            _step = _step.Next((now.Ros - (_steeredAt ?? now.Ros)).TotalSeconds);
            (_steeredAt, _airborne) = (now.Ros, true);
            _velocity = _steering.Steer(pose.ToYawPose(), _velocity, _step);
            Send(InBodyFrame(_velocity, pose.Orientation));
            if (_steering is FlightSteering { Landed: true })
            {
                Stop();
                (_airborne, _landedAt) = (false, pose.Position.Z);
            }
        }
        else if (now.Wall >= _repeatAt)
        {
            Send(_command);
        }
    }

    private void Halt()
    {
        // The first command of any kind starts a multicopter's rotors, so one that rests on the ground is sent none.
        if (!_yielded && !Grounded)
        {
            (_zerosLeft, _repeatAt) = (ZerosPerStop, TimeSpan.Zero);
        }

        (_velocity, _steeredAt) = (default, null);
    }

    /// <summary>A multicopter tilts to move, so a level velocity has a vertical part in its own frame. Without that it sinks.</summary>
    private Twist InBodyFrame(Velocity velocity, Quaternion attitude)
    {
        var linear = new Point(velocity.X, velocity.Y, velocity.Z);
        var (x, y, z) = _settings.Flies ? new Transform(default, attitude).Inverse().Apply(linear) : linear;
        return new Twist(new Vector3(x, y, z), new Vector3(0, 0, velocity.Turn));
    }

    private void Send(Twist command)
    {
        _command = command;
        _repeatAt = context.Now.Wall + VehicleLoop.Period;
        _topic.Send(command);
    }
}

using System.Collections.Concurrent;
using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Tests.StandIns;

internal enum AutopilotKind
{
    Px4,
    ArduCopter,
    ArduRover,
}

/// <summary>
/// An autopilot and its airframe, with the habits that matter. It races for a far setpoint. PX4 refuses Offboard without a
/// heartbeat, leaves it for as long as that stops, and lifts off for any setpoint above it. ArduCopter lifts off only on a
/// command, which a setpoint cancels. Home is not at the local origin.
/// </summary>
internal sealed class FakeAutopilot(AutopilotKind kind, TimeProvider wall)
{
    public static readonly Position Home = new(1, 2, 3);
    public static readonly GeoPoint Origin = new(47.3977, 8.5456);

    private const double TopSpeed = 12;

    private readonly Lock _gate = new();
    private YawPose _truth = new(Home, 0);
    private YawPose _error;
    private YawPose? _setpoint;
    private long? _lastBeat;
    private bool _offboardLost;
    private double? _takeoffHeight;

    public AutopilotKind Kind => kind;

    public TimeSpan OffboardTimeout { get; set; } = TimeSpan.FromSeconds(1);

    public FlightMode Mode { get; private set; } = FlightMode.Hold;

    public bool Armed { get; private set; }

    public bool Failsafe { get; private set; }

    public float Battery { get; set; } = 0.9f;

    /// <summary>Whether the position is published.</summary>
    public bool Located { get; set; } = true;

    /// <summary>Keeps it from making any way.</summary>
    public bool Held { get; set; }

    public bool Landed => kind != AutopilotKind.ArduRover && Position.Z < 0.05;

    public bool TakingOff => Locked(() => Position.Z < 0.9 * _takeoffHeight);

    /// <summary>Where it really is, with the height above home.</summary>
    public Position Position => Locked(() => _truth.Raised(-Home.Z).Position);

    public YawPose Estimate => Locked(() => _truth + _error);

    public double FastestSpeed { get; private set; }

    public TimeSpan LongestSilence { get; private set; }

    public int Beats { get; private set; }

    public int Setpoints { get; private set; }

    /// <summary>What the node has asked for, granted or not.</summary>
    public ConcurrentQueue<string> Requests { get; } = new();

    /// <summary>The pilot arms, climbs if it flies, and leaves it in a mode.</summary>
    public void Launch(FlightMode mode)
    {
        lock (_gate)
        {
            (Armed, _truth) = (true, new YawPose(Home, 0).Raised(kind == AutopilotKind.ArduRover ? 0 : 3));
            Select(mode);
        }
    }

    public void Select(FlightMode mode, bool failsafe = false)
    {
        lock (_gate)
        {
            var alive = _lastBeat is { } beat && wall.GetElapsedTime(beat) < OffboardTimeout;
            if (mode != Mode && (mode != FlightMode.External || kind != AutopilotKind.Px4 || alive))
            {
                (Mode, Failsafe, _setpoint, _offboardLost) = (mode, failsafe, null, false);
            }
        }
    }

    public void Request(FlightMode mode)
    {
        Requests.Enqueue(mode.ToString());
        Select(mode);
    }

    public void RequestArming()
    {
        Requests.Enqueue("Arm");
        Armed = true;
    }

    public void Disarm() => Armed = false;

    public void RequestTakeoff(double height)
    {
        lock (_gate)
        {
            Requests.Enqueue("Takeoff");
            _setpoint = Armed && Mode == FlightMode.External ? Estimate.Raised(height - Position.Z) : null;
            _takeoffHeight = _setpoint is null ? null : height;
        }
    }

    public void JumpEstimate(Position by) => Locked(() => _error += new YawPose(by, 0));

    public void Beat()
    {
        lock (_gate)
        {
            if (_lastBeat is { } beat && Mode == FlightMode.External && wall.GetElapsedTime(beat) > LongestSilence)
            {
                LongestSilence = wall.GetElapsedTime(beat);
            }

            _lastBeat = wall.GetTimestamp();
            Beats++;
        }
    }

    public void Steer(YawPose setpoint)
    {
        lock (_gate)
        {
            Setpoints++;
            if (Armed && Mode == FlightMode.External)
            {
                _setpoint = kind == AutopilotKind.ArduCopter && Landed ? null : setpoint;
                _takeoffHeight = null;
            }
        }
    }

    public void Advance(double seconds)
    {
        lock (_gate)
        {
            if (kind == AutopilotKind.Px4 && Armed && Mode == FlightMode.External && wall.GetElapsedTime(_lastBeat ?? 0) > OffboardTimeout)
            {
                Select(FlightMode.Other, failsafe: true);
                _offboardLost = true;
            }
            else if (_offboardLost)
            {
                Select(FlightMode.External);
            }

            if (Armed && Mode == FlightMode.Return)
            {
                var overHome = _truth.Position.GroundDistanceTo(Home) < 0.3;
                Move(_truth with { Position = Home with { Z = overHome ? Home.Z - 1 : _truth.Position.Z } }, seconds);
                Armed = !Landed;
            }
            else if (_setpoint is { } setpoint)
            {
                var from = _truth.Position;
                Move(setpoint - _error, seconds);
                FastestSpeed = Math.Max(FastestSpeed, _truth.Position.GroundDistanceTo(from) / seconds);
            }
        }
    }

    private void Move(YawPose target, double seconds)
    {
        var (from, to) = (_truth.Position, target.Position);
        var share = Held ? 0 : Math.Min(1 - Math.Exp(-1.5 * seconds), TopSpeed * seconds / from.DistanceTo(to));
        var height = kind == AutopilotKind.ArduRover ? Home.Z : Math.Max(Home.Z, double.Lerp(from.Z, to.Z, share));
        _truth = new YawPose(new Position(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share), height), target.Yaw);
    }

    private T Locked<T>(Func<T> read)
    {
        lock (_gate)
        {
            return read();
        }
    }
}

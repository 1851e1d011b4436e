using System.Collections.Concurrent;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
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
/// An autopilot, with the habits that the real ones have shown. PX4 refuses Offboard without a heartbeat, leaves it when that stops,
/// goes back to it when that returns, even after its failsafe has landed, and lifts off for any setpoint above it. ArduCopter lifts off
/// only on a command, which a setpoint cancels. Home is not at the local origin.
/// </summary>
internal sealed partial class FakeAutopilot(AutopilotKind kind, TimeProvider wall)
{
    public static readonly Position Home = new(1, 2, 3);
    public static readonly GeoPoint Origin = new(47.3977, 8.5456);

    // For how long ArduPilot keeps to a velocity.
    private static readonly TimeSpan GuidedTimeout = TimeSpan.FromSeconds(3);

    private readonly Lock _gate = new();
    private YawPose _error;
    private Setpoint? _setpoint;
    private Vector3 _drive;
    private long _steeredAt;
    private long? _lastBeat;
    private double? _takeoffHeight;

    public AutopilotKind Kind => kind;

    public TimeSpan OffboardTimeout { get; set; } = TimeSpan.FromSeconds(1);

    /// <summary>PX4's COM_OBL_RC_ACT.</summary>
    public FlightMode OffboardLossAction { get; set; } = FlightMode.Other;

    /// <summary>Whether a heartbeat alone would put PX4 back in Offboard.</summary>
    public bool OffboardIsLost { get; private set; }

    public FlightMode Mode { get; private set; } = FlightMode.Hold;

    public bool Armed { get; private set; }

    public int TimesArmed { get; private set; }

    public bool Failsafe { get; private set; }

    public float Battery { get; set; } = 0.9f;

    /// <summary>While it is armed.</summary>
    public double DrainPerS { get; set; }

    /// <summary>Whether the position is published.</summary>
    public bool Located { get; set; } = true;

    /// <summary>Keeps it from making any way.</summary>
    public bool Held { get; set; }

    public bool Landed => kind != AutopilotKind.ArduRover && Position.Z < 0.05;

    public bool TakingOff => Locked(() => Position.Z < 0.9 * _takeoffHeight);

    /// <summary>Where it really is, with the height above home.</summary>
    public Position Position => Locked(() => Truth.Raised(-Home.Z).Position);

    public YawPose Estimate => Locked(() => Truth + _error);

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
            Arm();
            Place(Home with { Z = Home.Z + (IsRover ? 0 : 3) });
            Select(mode);
        }
    }

    public void Select(FlightMode mode, bool failsafe = false)
    {
        lock (_gate)
        {
            var alive = _lastBeat is { } beat && wall.GetElapsedTime(beat) < OffboardTimeout;
            if ((mode != Mode || failsafe) && (mode != FlightMode.External || kind != AutopilotKind.Px4 || alive))
            {
                (Mode, Failsafe, _setpoint, _drive, _takeoffHeight, OffboardIsLost) = (mode, failsafe, null, default, null, false);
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
        Arm();
    }

    public void Arm() => (TimesArmed, Armed) = (TimesArmed + (Armed ? 0 : 1), true);

    /// <summary>That ends a failsafe, and PX4 is then back in the mode that it had left.</summary>
    public void Disarm() => Locked(() => (Armed, Failsafe, _setpoint, _takeoffHeight, Mode, OffboardIsLost) =
        (false, false, null, null, OffboardIsLost ? FlightMode.External : Mode, false));

    public void RequestTakeoff(double height)
    {
        lock (_gate)
        {
            Requests.Enqueue("Takeoff");
            _setpoint = Armed && Mode == FlightMode.External ? new Setpoint(Estimate.Raised(height - Position.Z)) : null;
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

    public void Steer(Setpoint setpoint)
    {
        lock (_gate)
        {
            Setpoints++;
            if (Armed && Mode == FlightMode.External)
            {
                _setpoint = kind == AutopilotKind.ArduCopter && Landed ? null : setpoint;
                (_takeoffHeight, _steeredAt) = (null, wall.GetTimestamp());
            }
        }
    }

    public void Drive(Vector3 velocity)
    {
        lock (_gate)
        {
            Setpoints++;
            (_setpoint, _drive, _steeredAt) = (null, Armed && Mode == FlightMode.External ? velocity : default, wall.GetTimestamp());
        }
    }

    public void Advance(double seconds)
    {
        lock (_gate)
        {
            if (kind == AutopilotKind.Px4 && Armed && Mode == FlightMode.External && wall.GetElapsedTime(_lastBeat ?? 0) > OffboardTimeout)
            {
                Select(OffboardLossAction, failsafe: true);
                OffboardIsLost = true;
            }
            else if (OffboardIsLost)
            {
                Select(FlightMode.External);
            }

            Battery = (float)Math.Max(0, Battery - (Armed ? DrainPerS * seconds : 0));
            Move(seconds);
        }
    }

    private T Locked<T>(Func<T> read)
    {
        lock (_gate)
        {
            return read();
        }
    }
}

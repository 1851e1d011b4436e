using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Sends the setpoints that each phase calls for: the heartbeat alone, a fixed point, a take-off, a leg, or a rover's velocity.</summary>
internal sealed class Guidance(IAutopilotLink link, Locator locator)
{
    // For a mission that gives travel times and no speed.
    private const double DefaultSpeed = 2;

    // A longer step is a gap in the clock, across which the setpoint must not leap.
    private const double LongestStepSeconds = 1;

    // PX4 lifts off for any setpoint above the vehicle, and noise would soon put the present pose there.
    private const double BelowGround = 0.5;

    // A take-off by command is left alone up to this height, or half that of the goal.
    private const double TakeoffHeight = 2;

    private FlightProfile _profile = new(DefaultSpeed);
    private MovingSetpoint? _setpoint;
    private Goal? _goal;
    private Leg? _leg;
    private RoverSteering? _rover;
    private Attempts? _takeoff;
    private bool _shifted;

    public double Speed => _profile.Speed;

    private YawPose? Target => _goal is { Position: { } position } goal ? locator.ToLocal(new YawPose(position, goal.Yaw ?? 0)) : null;

    /// <summary>Follows a goal, or with null brakes and stays where that ends.</summary>
    public void Follow(Goal? goal)
    {
        (_goal, _leg, _rover) = (goal, null, null);
        _profile = goal is { } next ? new FlightProfile(next.Speed ?? DefaultSpeed, next.ClimbSpeed, next.Acceleration) : _profile;
    }

    public void Shift(YawPose jump)
    {
        _setpoint?.Shift(jump);
        (_leg, _shifted) = (null, true);
    }

    public bool TakeoffRefused(TimeSpan now) => _takeoff?.Exhausted(now) == true;

    /// <param name="pose">Null while the position is unknown. The setpoint then comes to rest, and so does the vehicle.</param>
    /// <param name="seconds">By the ROS clock, since the last step.</param>
    public void Step(ControlPhase phase, AutopilotState? state, YawPose? pose, double seconds, TimeSpan now)
    {
        if (phase != ControlPhase.InControl)
        {
            (_goal, _leg, _takeoff) = (null, null, null);
        }

        // A pilot may fly on while the node waits without a position, so no setpoint is kept from before that.
        var speaks = phase is ControlPhase.InControl or ControlPhase.HandingOver || (phase == ControlPhase.Waiting && pose is not null);
        if (state is null || !speaks || TakingOff(phase, state, now))
        {
            _setpoint = null;
            return;
        }

        var followed = state is { Mode: FlightMode.External, Armed: true };
        if (link.DrivesByVelocity)
        {
            if (followed)
            {
                link.Drive(pose is { } rover && Target is { } target ? (_rover ??= new()).Steer(rover, target.Position, Speed) : default);
            }

            return;
        }

        if (pose is { } present && (_setpoint is null || !followed))
        {
            _setpoint = new MovingSetpoint(present);
        }

        if (_setpoint is not null)
        {
            Advance(_setpoint, pose, state.Flies, Math.Min(seconds, LongestStepSeconds));
            Send(state.Grounded && _goal is null ? new Setpoint(_setpoint.Now.Pose.Raised(-BelowGround)) : _setpoint.Now, phase, state);
        }
    }

    private void Send(Setpoint setpoint, ControlPhase phase, AutopilotState state)
    {
        // PX4 mixes outside setpoints with its own in any mode, so they stop before the mode changes and not after.
        // It keeps the last one meanwhile, which is why one that has just been shifted must still go.
        if (state.Mode == FlightMode.External && (phase != ControlPhase.HandingOver || _shifted))
        {
            _shifted = false;
            link.Steer(phase == ControlPhase.HandingOver ? new Setpoint(setpoint.Pose) : setpoint);
        }
        else
        {
            link.KeepAlive(setpoint.Pose);
        }
    }

    private bool TakingOff(ControlPhase phase, AutopilotState state, TimeSpan now)
    {
        if (!link.TakesOffByCommand)
        {
            return false;
        }

        if (state.Grounded && _goal?.Position is { } target && (_takeoff ??= new Attempts(4, TimeSpan.FromSeconds(2))).Due(now))
        {
            link.TakeOff(target.Z);
        }

        var climbing = _takeoff is not null && (locator.Height ?? 0) < Math.Min(TakeoffHeight, _goal?.Position?.Z / 2 ?? double.NegativeInfinity);
        _takeoff = state.Grounded || climbing ? _takeoff : null;
        var pilotsOwn = phase == ControlPhase.Waiting && state.TakingOff;
        return state.Grounded || climbing || pilotsOwn;
    }

    private void Advance(MovingSetpoint setpoint, YawPose? pose, bool flies, double seconds)
    {
        if (seconds <= 0)
        {
            return;
        }

        if (pose is not { } here || Target is not var (target, yaw))
        {
            setpoint.Brake(_profile, seconds);
            return;
        }

        // The goal's heights are above home, and the setpoint's are in the autopilot's frame.
        var crossingZ = target.Z + (_goal?.CrossingHeight - _goal?.Position?.Z);
        var aim = flies
            ? (_leg ??= new Leg(setpoint.Now.Pose, crossingZ)).Aim(here.Position, target, _goal?.Yaw is null ? null : yaw)
            : here with { Position = target with { Z = here.Position.Z } };
        setpoint.Advance(aim, here.Position, _profile, seconds);
    }
}

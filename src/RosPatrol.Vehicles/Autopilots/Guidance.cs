using RosPatrol.Executive.Vehicles;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Sends the setpoints that each phase calls for: the heartbeat alone, a fixed point, a take-off, or a leg.</summary>
internal sealed class Guidance(IAutopilotLink link, Locator locator)
{
    // For a mission that gives travel times and no speed.
    private const double DefaultSpeed = 2;
    private const double DefaultClimbSpeed = 1.5;

    // PX4 lifts off for any setpoint above the vehicle, and noise would soon put the present pose there.
    private const double BelowGround = 0.5;

    // A take-off by command is left alone up to this height, or half that of the goal.
    private const double TakeoffHeight = 2;

    private MovingSetpoint? _setpoint;
    private Goal? _goal;
    private Leg? _leg;
    private Attempts? _takeoff;
    private bool _anchor;
    private bool _shifted;

    public double Speed => _goal?.Speed ?? DefaultSpeed;

    /// <summary>Follows a goal, or with null stays where the vehicle is.</summary>
    public void Follow(Goal? goal)
    {
        _anchor |= goal is null && _goal is not null;
        (_goal, _leg) = (goal, null);
    }

    public void Shift(YawPose jump)
    {
        _setpoint?.Shift(jump);
        (_leg, _shifted) = (null, true);
    }

    public bool TakeoffRefused(TimeSpan now) => _takeoff?.Exhausted(now) == true;

    /// <param name="pose">Null while the position is unknown. The setpoint then stays where it is, and so does the vehicle.</param>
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
        if (pose is { } present && (_setpoint is null || _anchor || !followed))
        {
            (_setpoint, _anchor) = (new MovingSetpoint(present), false);
        }

        if (_setpoint is null)
        {
            return;
        }

        if (pose is { } here && _goal is { Position: not null } goal)
        {
            Advance(_setpoint, goal, here, state.Flies, seconds);
        }

        // PX4 mixes outside setpoints with its own in any mode, so they stop before the mode changes and not after.
        // It keeps the last one meanwhile, which is why one that has just been shifted must still go.
        var setpoint = state.Grounded && _goal is null ? _setpoint.Pose.Raised(-BelowGround) : _setpoint.Pose;
        if (state.Mode == FlightMode.External && (phase != ControlPhase.HandingOver || _shifted))
        {
            _shifted = false;
            link.Steer(setpoint);
        }
        else
        {
            link.KeepAlive(setpoint);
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

        var climbing = _takeoff is not null && locator.Height < Math.Min(TakeoffHeight, _goal?.Position?.Z / 2 ?? double.NegativeInfinity);
        _takeoff = state.Grounded || climbing ? _takeoff : null;
        var pilotsOwn = phase == ControlPhase.Waiting && state.TakingOff;
        return state.Grounded || climbing || pilotsOwn;
    }

    private void Advance(MovingSetpoint setpoint, Goal goal, YawPose here, bool flies, double seconds)
    {
        var (target, yaw) = locator.ToLocal(new YawPose(goal.Position.GetValueOrDefault(), goal.Yaw ?? 0));
        var aim = flies
            ? (_leg ??= new Leg(setpoint.Pose)).Aim(here.Position, target, goal.Yaw is null ? null : yaw)
            : here with { Position = target with { Z = here.Position.Z } };
        setpoint.Advance(aim, here.Position, Speed, goal.ClimbSpeed ?? Math.Min(Speed, DefaultClimbSpeed), seconds);
    }
}

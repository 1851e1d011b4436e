namespace RosPatrol.Vehicles.Autopilots;

internal enum ControlPhase
{
    /// <summary>The patrol has not asked for control. Nothing is sent.</summary>
    Idle,

    /// <summary>The heartbeat flows, so that the vehicle can be handed to the node.</summary>
    Waiting,

    /// <summary>The only phase in which the setpoint moves.</summary>
    InControl,

    /// <summary>Hold or Return has been asked for. The heartbeat flows until the autopilot shows it, since a request can be lost.</summary>
    HandingOver,

    /// <summary>The autopilot is going home on the node's word, or rests there. Nothing is sent.</summary>
    Returning,

    /// <summary>Someone else has the vehicle. Nothing is sent until the operator resumes.</summary>
    Yielded,
}

/// <summary>Decides who controls the vehicle and what may be asked of its autopilot, for every autopilot. It does no I/O.</summary>
/// <param name="takenOver">Told once each time control is lost, with the reason.</param>
internal sealed class ControlAuthority(Permissions allowed, Action<string> takenOver)
{
    private StartSequence _start = new(allowed);
    private ReturnWatch _return = new();
    private HandOver? _handOver;
    private bool _wantsReturn;
    private bool _engageAfterHandOver;

    public ControlPhase Phase { get; private set; }

    public string? NotReady => Phase switch
    {
        ControlPhase.InControl => null,
        ControlPhase.Waiting when _wantsReturn => "waiting for the pilot to hand the vehicle over, so that it can be sent home",
        ControlPhase.Waiting => _start.WaitingFor,
        ControlPhase.HandingOver => $"handing the vehicle to the autopilot's {_handOver?.Request}",
        ControlPhase.Returning => "the autopilot has the vehicle, to take it home",
        _ => "the patrol does not have control of the vehicle",
    };

    public void Engage()
    {
        _wantsReturn = false;
        if (Phase == ControlPhase.InControl)
        {
            return;
        }

        // A hand-over that has begun is seen through first. After a take-over this call comes only from the operator.
        _engageAfterHandOver = Phase == ControlPhase.HandingOver;
        var from = _engageAfterHandOver ? _handOver!.Then : Phase;
        _start = new StartSequence(allowed, from == ControlPhase.Yielded, from == ControlPhase.Returning ? _return : null);
        Phase = _engageAfterHandOver ? Phase : ControlPhase.Waiting;
    }

    public void Stop()
    {
        _wantsReturn = false;
        _start.Withhold();
    }

    public void ReturnHome()
    {
        _wantsReturn = true;
        if (Phase == ControlPhase.Idle)
        {
            Phase = ControlPhase.Waiting;
        }
    }

    /// <summary>Gives the vehicle to the autopilot's Hold, and stays out until the operator resumes.</summary>
    public void Abandon(string reason)
    {
        if (Phase == ControlPhase.InControl)
        {
            Begin(AutopilotRequest.Hold, ControlPhase.Yielded);
            takenOver($"{reason}, so the vehicle was handed to the autopilot's Hold");
        }
    }

    /// <summary>Lets go for good. Steps must go on for as long as the phase is <see cref="ControlPhase.HandingOver"/>.</summary>
    public void Close()
    {
        _engageAfterHandOver = false;
        if (Phase == ControlPhase.InControl)
        {
            Begin(_wantsReturn ? AutopilotRequest.Return : AutopilotRequest.Hold, ControlPhase.Yielded);
        }
        else if (Phase != ControlPhase.HandingOver)
        {
            Phase = ControlPhase.Yielded;
        }
    }

    /// <param name="state">Null while the autopilot is not heard.</param>
    /// <param name="canStart">Whether there is a position and an executive to fly with.</param>
    /// <returns>What to ask of the autopilot now.</returns>
    public AutopilotRequest? Step(AutopilotState? state, bool canStart, TimeSpan now)
    {
        if (state is null)
        {
            _start.LoseHeartbeat();
            if (Phase is ControlPhase.InControl or ControlPhase.HandingOver)
            {
                // A pilot may have taken over unseen, so even asking for Hold could overrule them.
                Yield("contact with the autopilot was lost");
            }

            return null;
        }

        var request = Phase == ControlPhase.Waiting ? Wait(state, canStart, now) : null;
        if (Phase == ControlPhase.InControl)
        {
            Control(state);
        }

        if (Phase == ControlPhase.Returning && _return.Observe(state) is { } cutShort)
        {
            Yield(cutShort);
        }

        return Phase == ControlPhase.HandingOver ? Hand(_handOver!, state, now) : request;
    }

    private AutopilotRequest? Wait(AutopilotState state, bool canStart, TimeSpan now)
    {
        if (_start.Observe(state) is { } interruption)
        {
            Yield(interruption);
        }
        else if (_wantsReturn)
        {
            if (!state.UnderWay || state.Mode == FlightMode.Return)
            {
                (Phase, _return) = (ControlPhase.Returning, new ReturnWatch());
            }
            else if (state.Mode == FlightMode.External || _start.MayChangeMode(state))
            {
                Begin(AutopilotRequest.Return, ControlPhase.Returning, from: state.ModeName);
            }
        }
        else if (!canStart)
        {
            _start.LoseHeartbeat();
        }
        else if (_start.IsComplete(state) && !state.TakingOff)
        {
            Phase = ControlPhase.InControl;
        }
        else
        {
            return _start.Next(state, now);
        }

        return null;
    }

    private void Control(AutopilotState state)
    {
        if (state.Mode != FlightMode.External)
        {
            Yield(state.WhoChangedMode);
        }
        else if (!state.Armed)
        {
            Yield("the vehicle was disarmed");
        }
        else if (!_start.IsComplete(state))
        {
            Abandon("the aircraft has landed and allow_takeoff is off");
        }
        else if (_wantsReturn)
        {
            Begin(AutopilotRequest.Return, ControlPhase.Returning);
        }
    }

    private AutopilotRequest? Hand(HandOver hand, AutopilotState state, TimeSpan now)
    {
        if (state.ModeName != (hand.From ?? state.ExternalModeName))
        {
            Phase = _engageAfterHandOver ? ControlPhase.Waiting : hand.Then;
        }
        else if (!hand.Attempts.Exhausted(now))
        {
            return hand.Attempts.Due(now) ? hand.Request : null;
        }
        else if (hand.Then == ControlPhase.Returning && state.Mode == FlightMode.External)
        {
            Phase = ControlPhase.InControl;
            Abandon("the autopilot refused to Return");
        }
        else
        {
            // With the heartbeat gone, the autopilot's own failsafe is what remains.
            Yield($"the autopilot refused to {hand.Request}");
        }

        return null;
    }

    private void Begin(AutopilotRequest request, ControlPhase then, string? from = null)
    {
        (_handOver, _return, _engageAfterHandOver) = (new HandOver(request, then, from), new ReturnWatch(), false);
        Phase = ControlPhase.HandingOver;
    }

    private void Yield(string reason)
    {
        var alreadyTold = Phase == ControlPhase.HandingOver && _handOver?.Then == ControlPhase.Yielded && !_engageAfterHandOver;
        Phase = ControlPhase.Yielded;
        if (!alreadyTold)
        {
            takenOver(reason);
        }
    }

    /// <param name="From">The mode to be left, where that is not the external one.</param>
    private sealed record HandOver(AutopilotRequest Request, ControlPhase Then, string? From)
    {
        public Attempts Attempts { get; } = new(4, TimeSpan.FromSeconds(1));
    }
}

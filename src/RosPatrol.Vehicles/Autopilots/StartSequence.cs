namespace RosPatrol.Vehicles.Autopilots;

/// <summary>One try at getting control: waits for the pilot, or selects the mode and arms as far as that is permitted.</summary>
/// <param name="operatorAsked">Whether the operator has resumed after a take-over, and so overrules whatever is under way now.</param>
/// <param name="ownReturn">A Return of the node's own that may still be under way.</param>
internal sealed class StartSequence(Permissions allowed, bool operatorAsked = false, ReturnWatch? ownReturn = null)
{
    private const string TryAgain = "see the ground station for the reason, then pause and resume to try again";

    // PX4 refuses Offboard without a heartbeat, and its manual asks for a second of it first.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.2);

    private readonly Attempts _modeRequests = new(3, TimeSpan.FromSeconds(2));

    // The pre-arm checks of an autopilot that has just booted take most of a minute to pass.
    private readonly Attempts _armRequests = new(30, TimeSpan.FromSeconds(2));

    private bool _operatorAsked = operatorAsked;
    private ReturnWatch? _ownReturn = ownReturn;
    private AutopilotState? _last;
    private TimeSpan? _heartbeatSince;
    private bool _withheld;

    public string WaitingFor { get; private set; } = "waiting for the autopilot";

    /// <summary>Asks for nothing more. The pilot can still hand the vehicle over.</summary>
    public void Withhold() => _withheld = true;

    /// <summary>The heartbeat has stopped, for want of a position or of the autopilot.</summary>
    public void LoseHeartbeat() => _heartbeatSince = null;

    public bool IsComplete(AutopilotState state) =>
        state is { Mode: FlightMode.External, Armed: true } && (!state.Grounded || allowed.Takeoff);

    /// <summary>A vehicle under way is never taken from a pilot or a failsafe, unless the operator has just asked for that.</summary>
    public bool MayChangeMode(AutopilotState state) =>
        allowed.ModeChange && !state.Failsafe
        && (!state.UnderWay || state.Mode == FlightMode.Hold || _operatorAsked
            || (_ownReturn is not null && state.Mode == FlightMode.Return));

    /// <summary>Notes the state, and says how someone has overruled the start, if they have.</summary>
    public string? Observe(AutopilotState state)
    {
        var before = _last ?? state;
        _last = state;
        _operatorAsked &= state.UnderWay && state.ModeName == before.ModeName;
        var returnedHome = _ownReturn is not null && _ownReturn.Observe(state) is null;
        _ownReturn = returnedHome && state.UnderWay ? _ownReturn : null;

        // Whoever brought it down does not expect it to start again by itself.
        if (before.UnderWay && !state.UnderWay && !returnedHome && (allowed.ModeChange || allowed.Arming))
        {
            return "the vehicle was landed or disarmed while the node waited for control";
        }

        // PX4 goes back into Offboard by itself when the heartbeat returns whose loss began its failsafe, so none may start now.
        if (state is { Failsafe: true, UnderWay: true, Mode: not FlightMode.External } && _heartbeatSince is null && !_operatorAsked
            && _ownReturn is null)
        {
            return $"a failsafe has the vehicle, in {state.ModeName}";
        }

        if (!_modeRequests.Begun && !_armRequests.Begun)
        {
            return null;
        }

        if (state.Mode != FlightMode.External && state.ModeName != before.ModeName)
        {
            return $"the mode was changed to {state.ModeName} during the start";
        }

        return before.Armed && !state.Armed ? "the vehicle was disarmed during the start" : null;
    }

    public AutopilotRequest? Next(AutopilotState state, TimeSpan now)
    {
        _heartbeatSince ??= now;
        if (PilotsPart(state) is { } part)
        {
            WaitingFor = $"waiting for the pilot to {part}; the autopilot is in {state.ModeName}";
            return null;
        }

        var (request, attempts, what) = state.Mode == FlightMode.External
            ? (AutopilotRequest.Arm, _armRequests, "arm")
            : (AutopilotRequest.ExternalMode, _modeRequests, $"enter {state.ExternalModeName}");
        WaitingFor = attempts.Exhausted(now) ? $"the autopilot refused to {what}; {TryAgain}" : $"asking the autopilot to {what}";
        return now - _heartbeatSince >= WarmUp && attempts.Due(now) ? request : null;
    }

    /// <summary>What is left to the pilot. While anything is, the node does nothing: half a start would only be in their way.</summary>
    private string? PilotsPart(AutopilotState state)
    {
        List<string> parts = [];
        if (!state.Armed && (!allowed.Arming || _withheld || state.Failsafe))
        {
            parts.Add(allowed.Arming ? "arm" : "arm (allow_arming is off)");
        }

        if (state.Grounded && !allowed.Takeoff)
        {
            parts.Add("take off (allow_takeoff is off)");
        }

        if (state.TakingOff)
        {
            parts.Add("finish the take-off");
        }

        if (state.Mode != FlightMode.External && (!MayChangeMode(state) || _withheld))
        {
            parts.Add($"select {state.ExternalModeName}{(allowed.ModeChange ? "" : " (allow_mode_change is off)")}");
        }

        return parts.Count == 0 ? null : string.Join(", then ", parts);
    }
}

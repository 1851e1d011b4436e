namespace RosPatrol.Vehicles.Autopilots;

/// <summary>One try at getting control: waits for the pilot, or selects the mode and arms as far as that is permitted.</summary>
internal sealed class StartSequence(Permissions allowed)
{
    private const string TryAgain = "see the ground station for the reason, then resume to try again";

    // PX4 refuses Offboard without a heartbeat, and its manual asks for a second of it first.
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(1.2);

    private readonly Attempts _modeRequests = new(3, TimeSpan.FromSeconds(2));

    // The pre-arm checks of an autopilot that has just booted take most of a minute to pass.
    private readonly Attempts _armRequests = new(30, TimeSpan.FromSeconds(2));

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

    /// <summary>Notes the state, and says how someone has overruled the start, if they have.</summary>
    public string? Observe(AutopilotState state)
    {
        var before = _last ?? state;
        _last = state;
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

    public AutopilotRequest? Next(AutopilotState state, bool mayChangeMode, TimeSpan now)
    {
        _heartbeatSince ??= now;
        if (PilotsPart(state, mayChangeMode) is { } part)
        {
            WaitingFor = WaitingForPilot(part, state);
            return null;
        }

        var (request, attempts, what) = state.Mode == FlightMode.External
            ? (AutopilotRequest.Arm, _armRequests, "arm")
            : (AutopilotRequest.ExternalMode, _modeRequests, $"enter {state.ExternalModeName}");
        WaitingFor = attempts.Exhausted(now) ? $"the autopilot refused to {what}; {TryAgain}" : $"asking the autopilot to {what}";
        return now - _heartbeatSince >= WarmUp && attempts.Due(now) ? request : null;
    }

    /// <summary>The vehicle is to go home, but may not be taken from whoever has it.</summary>
    public void WaitToReturn(AutopilotState state) => WaitingFor = WaitingForPilot(Select(state), state);

    private static string WaitingForPilot(string part, AutopilotState state) =>
        $"waiting for the pilot to {part}; {(state.Failsafe ? "a failsafe has the vehicle," : "the autopilot is")} in {state.ModeName}";

    private string Select(AutopilotState state) => $"select {state.ExternalModeName}{(allowed.ModeChange ? "" : " (allow_mode_change is off)")}";

    /// <summary>What is left to the pilot. While anything is, the node does nothing: half a start would only be in their way.</summary>
    private string? PilotsPart(AutopilotState state, bool mayChangeMode)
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

        if (state.Mode != FlightMode.External && (!mayChangeMode || _withheld))
        {
            parts.Add(Select(state));
        }

        return parts.Count == 0 ? null : string.Join(", then ", parts);
    }
}

using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Vehicles.Autopilots;

// What each phase makes of the autopilot's state.
internal sealed partial class ControlAuthority
{
    /// <param name="state">Null while the autopilot is not heard.</param>
    /// <param name="canStart">Whether there is a position and an executive to fly with.</param>
    /// <returns>What to ask of the autopilot now.</returns>
    public AutopilotRequest? Step(AutopilotState? state, bool canStart, TimeSpan now)
    {
        _word.Observe(state, now);
        var ending = _flight.Observe(state);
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

        _foundAirborne ??= state.UnderWay && (state.Flies || Stage == FlightStage.Returning);
        if (Phase is not (ControlPhase.InControl or ControlPhase.Yielded) && (ending ?? Objection(state)) is { } objection)
        {
            Yield(objection);
        }

        var request = Phase == ControlPhase.Waiting ? Wait(state, canStart, now) : null;
        if (Phase == ControlPhase.InControl)
        {
            Control(state, ending);
        }

        return Phase == ControlPhase.HandingOver ? Hand(_handOver!, state, now) : request;
    }

    /// <summary>What shows, while the node does not have control, that it must not get it either.</summary>
    private string? Objection(AutopilotState state) => Phase switch
    {
        // PX4 goes back into Offboard by itself when the heartbeat returns whose loss began its failsafe, so none may be sent.
        _ when state is { Failsafe: true, UnderWay: true, Mode: not FlightMode.External } && !_word.Overrules => state.WhoChangedMode,
        ControlPhase.Returning when state.UnderWay && Stage == FlightStage.UnderWay => $"someone has set off with the vehicle, in {state.ModeName}",
        ControlPhase.Waiting when _foundAirborne == true && Stage == FlightStage.Returning && !_wantsReturn => "the node was restarted during a Return",
        ControlPhase.Waiting => _start.Observe(state),
        _ => null,
    };

    /// <summary>A vehicle under way is never taken from a failsafe, nor from a pilot unless the operator has just asked for that.</summary>
    private bool MayChangeMode(AutopilotState state) =>
        allowed.ModeChange && !state.Failsafe && _foundAirborne == false
        && (!state.UnderWay || state.Mode == FlightMode.Hold || _word.Overrules || (state.Mode == FlightMode.Return && Stage != FlightStage.UnderWay));

    private AutopilotRequest? Wait(AutopilotState state, bool canStart, TimeSpan now)
    {
        if (_wantsReturn)
        {
            SendHome(state);
        }
        else if (!canStart)
        {
            _start.LoseHeartbeat();
        }
        else if (_start.IsComplete(state) && !state.TakingOff)
        {
            (Phase, _foundAirborne) = (ControlPhase.InControl, false);
            _flight.SetOut();
        }
        else
        {
            return _start.Next(state, MayChangeMode(state), now);
        }

        return null;
    }

    private void SendHome(AutopilotState state)
    {
        if (state is { Mode: FlightMode.Return, Failsafe: true, UnderWay: true })
        {
            // With a heartbeat PX4 would end this Return, perhaps for the Hold of another failsafe.
            Yield("a failsafe had begun a Return already, and it is left to that");
            return;
        }

        if (state.Mode == FlightMode.Return && _word.Overrules)
        {
            // Someone else's Return becomes the node's own only on the operator's word.
            _flight.TurnHome();
        }

        if (!state.UnderWay || Stage != FlightStage.UnderWay)
        {
            (Phase, _foundAirborne) = (ControlPhase.Returning, false);
        }
        else if (state.Mode == FlightMode.External || MayChangeMode(state))
        {
            Begin(AutopilotRequest.Return, ControlPhase.Returning, from: state.ModeName);
        }
        else
        {
            _start.WaitToReturn(state);
        }
    }

    private void Control(AutopilotState state, string? ending)
    {
        if (!state.Armed)
        {
            Yield("the vehicle was disarmed");
        }
        else if (state.Mode != FlightMode.External)
        {
            Yield(state.WhoChangedMode);
        }
        else if (ending is not null || !_start.IsComplete(state))
        {
            Abandon("the aircraft has landed");
        }
        else if (_wantsReturn)
        {
            Begin(AutopilotRequest.Return, ControlPhase.Returning);
        }
    }

    private AutopilotRequest? Hand(HandOver hand, AutopilotState state, TimeSpan now)
    {
        if (hand.IsOver(state))
        {
            EndHandOver(hand, state);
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

    private void EndHandOver(HandOver hand, AutopilotState state)
    {
        if (!hand.IsGranted(state))
        {
            Yield(state.WhoChangedMode);
            return;
        }

        if (hand.Request == AutopilotRequest.Return)
        {
            _flight.TurnHome();
        }

        (Phase, _foundAirborne) = (_engageAfterHandOver ? ControlPhase.Waiting : hand.Then, false);
    }
}

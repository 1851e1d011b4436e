using RosPatrol.Executive.Vehicles;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>
/// Decides who controls the vehicle and what may be asked of its autopilot, for every autopilot. It does no I/O.
/// Whatever voids the node's reason to move the vehicle ends in <see cref="ControlPhase.Yielded"/>, which only the operator ends.
/// </summary>
/// <remarks>This part takes the patrol's orders, and ControlAuthority.Step.cs follows the autopilot.</remarks>
/// <param name="takenOver">Told once each time that happens, with the reason.</param>
internal sealed partial class ControlAuthority(Permissions allowed, FlightStage remembered, Action<string> takenOver)
{
    private readonly FlightWatch _flight = new(remembered);
    private readonly OperatorWord _word = new();
    private StartSequence _start = new(allowed);
    private HandOver? _handOver;
    private bool _wantsReturn;
    private bool _engageAfterHandOver;

    // A node that finds the vehicle in the air has no reason to ask for it. The pilot may still hand it over.
    private bool? _foundAirborne;

    public ControlPhase Phase { get; private set; }

    public FlightStage Stage => _flight.Stage;

    /// <summary>Whether it is waiting to patrol. A Return needs no position of ours.</summary>
    public bool NeedsPosition => Phase == ControlPhase.Waiting && !_wantsReturn;

    public string? NotReady => Phase switch
    {
        ControlPhase.InControl => null,
        ControlPhase.Waiting => _start.WaitingFor,
        ControlPhase.HandingOver => $"the autopilot has been asked to {_handOver?.Request}, and has not yet done so",
        ControlPhase.Returning => "the autopilot has the vehicle, to take it home",
        _ => "the patrol does not have control of the vehicle",
    };

    public void Authorise()
    {
        _word.Give();
        _foundAirborne = _foundAirborne is null ? null : false;
        _handOver = _handOver is { Then: ControlPhase.Yielded } ? _handOver with { Then = ControlPhase.Idle } : _handOver;
        Phase = Phase == ControlPhase.Yielded ? ControlPhase.Idle : Phase;
    }

    public void Engage()
    {
        (_wantsReturn, _start) = (false, new StartSequence(allowed));

        // A hand-over that has begun is seen through first.
        _engageAfterHandOver = Phase == ControlPhase.HandingOver && _handOver!.Then != ControlPhase.Yielded;
        Phase = Phase is ControlPhase.Idle or ControlPhase.Returning ? ControlPhase.Waiting : Phase;
    }

    public void Stop()
    {
        _wantsReturn = false;
        _start.Withhold();
    }

    public void ReturnHome()
    {
        _wantsReturn = true;
        Phase = Phase == ControlPhase.Idle ? ControlPhase.Waiting : Phase;
    }

    /// <summary>Gives the vehicle to the autopilot's Hold, and stays out until the operator resumes.</summary>
    public void Abandon(string reason)
    {
        if (Phase == ControlPhase.InControl)
        {
            Begin(AutopilotRequest.Hold, ControlPhase.Yielded);
            takenOver($"{reason}, so the autopilot was asked to Hold");
        }
    }

    /// <summary>Lets go. Steps must go on for as long as the phase is <see cref="ControlPhase.HandingOver"/>.</summary>
    public void Release()
    {
        if (Phase == ControlPhase.InControl)
        {
            Begin(_wantsReturn ? AutopilotRequest.Return : AutopilotRequest.Hold, ControlPhase.Yielded);
        }
        else if (Phase == ControlPhase.HandingOver)
        {
            (_handOver, _engageAfterHandOver) = (_handOver! with { Then = ControlPhase.Yielded }, false);
        }
        else
        {
            Phase = ControlPhase.Yielded;
        }
    }

    private void Begin(AutopilotRequest request, ControlPhase then, string? from = null) =>
        (Phase, _handOver, _engageAfterHandOver) = (ControlPhase.HandingOver, new HandOver(request, then, from), false);

    private void Yield(string reason)
    {
        var alreadyTold = Phase == ControlPhase.HandingOver && _handOver?.Then == ControlPhase.Yielded;
        Phase = ControlPhase.Yielded;
        if (!alreadyTold)
        {
            takenOver(reason);
        }
    }
}

namespace RosPatrol.Vehicles.Autopilots;

internal enum FlightMode
{
    /// <summary>Any mode in which the pilot or the autopilot's own mission steers.</summary>
    Other,

    /// <summary>The mode that follows setpoints: Offboard on PX4, Guided on ArduPilot.</summary>
    External,
    Hold,
    Return,
    Land,
}

internal enum AutopilotRequest
{
    ExternalMode,
    Arm,
    Hold,
    Return,
}

/// <summary>What an autopilot last said of itself.</summary>
/// <param name="ModeName">The mode as the autopilot's users know it.</param>
/// <param name="ExternalModeName">What this autopilot calls <see cref="FlightMode.External"/>.</param>
internal sealed record AutopilotState(FlightMode Mode, string ModeName, string ExternalModeName)
{
    public bool Armed { get; init; }

    public bool Failsafe { get; init; }

    public bool Flies { get; init; }

    /// <summary>An aircraft that has not taken off. Never true of a rover.</summary>
    public bool Grounded { get; init; }

    /// <summary>An aircraft that has left the ground and is still climbing on a take-off command.</summary>
    public bool TakingOff { get; init; }

    /// <summary>Whether it was last seen at home or above it.</summary>
    public bool OverHome { get; init; }

    /// <summary>An aircraft that was last seen too high to be touching down.</summary>
    public bool Aloft { get; init; }

    /// <summary>Whether it is known to be making no way over the ground.</summary>
    public bool Standing { get; init; }

    public string WhoChangedMode => $"{(Failsafe ? "a failsafe" : "the pilot or a ground station")} changed the mode to {ModeName}";

    /// <summary>Flying, or armed and free to drive.</summary>
    public bool UnderWay => Armed && !Grounded;

    /// <summary>Under way, and no rover that merely waits armed.</summary>
    public bool IsOut => UnderWay && (Flies || Mode is not (FlightMode.Hold or FlightMode.Return));
}

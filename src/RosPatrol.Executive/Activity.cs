namespace RosPatrol.Executive;

/// <summary>What a patrol is doing. Messages carry these by number and logs by name, so only ever add to the end.</summary>
public enum Activity : byte
{
    /// <summary>For the vehicle: its position, its readiness, or a mission that it can accept.</summary>
    Waiting,

    /// <summary>There is no station to visit.</summary>
    Idle,
    Travelling,
    Holding,

    /// <summary>Every station has been set aside.</summary>
    Blocked,
    Paused,
    TakenOver,

    /// <summary>Going home or resting there, on the operator's word.</summary>
    Recalled,

    /// <summary>Going home or resting there, until the battery is charged.</summary>
    LowBattery,

    /// <summary>Going home or resting there, until the mission's hours begin.</summary>
    OffHours,
}

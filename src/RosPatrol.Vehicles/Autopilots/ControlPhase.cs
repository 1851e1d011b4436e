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

using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>
/// One way of talking to an autopilot. It translates and decides nothing. Poses are in the autopilot's local frame, as ENU.
/// </summary>
internal interface IAutopilotLink
{
    /// <summary>How long an autopilot may be silent. Its status comes once or twice a second.</summary>
    static readonly TimeSpan StatusTimeout = TimeSpan.FromSeconds(4);

    /// <summary>Whether it lifts off only on <see cref="TakeOff"/>, which a setpoint would cancel. Otherwise a setpoint does it.</summary>
    bool TakesOffByCommand { get; }

    /// <summary>Whether it is a rover that is better given <see cref="Drive"/> than <see cref="Steer"/>.</summary>
    bool DrivesByVelocity { get; }

    Telemetry Read();

    /// <summary>
    /// Shows that the node is alive, without steering. Where the setpoint is the heartbeat, that is <paramref name="present"/>.
    /// </summary>
    void KeepAlive(YawPose present);

    /// <summary>Sends a setpoint, and the heartbeat with it.</summary>
    void Steer(Setpoint setpoint);

    /// <summary>Sends a velocity over the ground. With zero the rover brakes, and does not turn.</summary>
    void Drive(Vector3 velocity);

    /// <summary>Asks once. Only a later state shows whether it worked.</summary>
    void Request(AutopilotRequest request);

    void TakeOff(double heightAboveHome);
}

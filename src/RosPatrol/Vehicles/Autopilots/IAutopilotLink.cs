using RosPatrol.Planning.Travel;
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

    Telemetry Read();

    /// <summary>
    /// Shows that the node is alive, without steering. Where the setpoint is the heartbeat, that is <paramref name="present"/>.
    /// </summary>
    void KeepAlive(YawPose present);

    /// <summary>Sends a setpoint, and the heartbeat with it.</summary>
    void Steer(YawPose setpoint);

    /// <summary>Asks once. Only a later state shows whether it worked.</summary>
    void Request(AutopilotRequest request);

    void TakeOff(double heightAboveHome);
}

/// <summary>The latest from an autopilot. Whatever is unknown or stale is null.</summary>
internal sealed record Telemetry
{
    public AutopilotState? State { get; init; }

    public string? StateProblem { get; init; }

    /// <summary>The verdict of the autopilot's land detector.</summary>
    public bool? Landed { get; init; }

    public Estimate? Estimate { get; init; }

    public string? EstimateProblem { get; init; }

    public Position? Home { get; init; }

    public SphereFrame? Origin { get; init; }

    public double? Battery { get; init; }
}

/// <summary>Where the autopilot thinks it is.</summary>
/// <param name="Stamp">Seconds by the autopilot's clock, which can jump and so times nothing.</param>
/// <param name="Received">By the ROS clock.</param>
/// <param name="Resets">The sum of the jumps that the estimator has announced.</param>
internal sealed record Estimate(YawPose Pose, string Frame, double Stamp, TimeSpan Received, YawPose Resets = default);

using RosPatrol.Planning.Travel;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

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

    /// <summary>A text that stays the same only while both the flight and the local frame do; null where that cannot be told.</summary>
    public string? Frame { get; init; }

    public SphereFrame? Origin { get; init; }

    public double? Battery { get; init; }
}

/// <summary>Where the autopilot thinks it is.</summary>
/// <param name="Stamp">Seconds by the autopilot's clock, which can jump and so times nothing.</param>
/// <param name="Received">By the ROS clock.</param>
/// <param name="Resets">The sum of the jumps that the estimator has announced.</param>
internal sealed record Estimate(YawPose Pose, string Frame, double Stamp, TimeSpan Received, YawPose Resets = default);

using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros;

namespace RosPatrol.Vehicles.Nav2.Docks;

/// <param name="Id">Empty to dock by <paramref name="Pose"/>.</param>
/// <param name="Type">The plugin of Nav2's docking server; empty where it has only one.</param>
internal sealed record DockSettings(bool IsCreate3, string Id, DockPose? Pose, string Type, int Retries, TimeSpan ChargeTimeout)
{
    /// <summary>Null for a robot that has no dock.</summary>
    public static DockSettings? Declare(NodeParameters parameters)
    {
        var isCreate3 = parameters.Declare(
            "dock.server", "nav2", "What docks the robot: Nav2's docking server, or the base of a Create 3 or TurtleBot 4.",
            new() { Choices = ["nav2", "create3"] }).Value == "create3";
        var forNav2 = new ParameterOptions<string> { Validate = text => isCreate3 && text.Length > 0 ? "must be empty with dock.server create3" : null };
        var id = parameters.Declare("dock.id", "", "The dock at which to charge, as Nav2's docking server names it.", forNav2).Value;
        var type = parameters.Declare("dock.type", "", "The dock's plugin, where Nav2's docking server has several.", forNav2).Value;
        var pose = parameters.Declare<double[]>(
            "dock.pose", [], "The dock's x, y and yaw, in the mission's frame.",
            new() { Validate = numbers => numbers.Length is 0 or 3 && numbers.All(double.IsFinite) ? null : "must be three numbers: x, y and yaw" }).Value;
        var retries = parameters.Declare("dock.retries", 3, "Further tries at docking or undocking before it is an error.", new() { Range = (0, 1000) }).Value;
        var chargeTimeoutS = parameters.Number("dock.charge_timeout_s", 60, 1, 1e6, "How long a docked robot may go without charging before it is an error.");
        return isCreate3 || id.Length > 0 || pose.Length > 0
            ? new(isCreate3, id, pose is [var x, var y, var yaw] ? new(new(x, y), yaw) : null, type, retries, TimeSpan.FromSeconds(chargeTimeoutS))
            : null;
    }
}

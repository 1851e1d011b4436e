using RosPatrol.Ros;

namespace RosPatrol.Vehicles;

/// <summary>Parameters that several vehicles have. Like all of a vehicle's parameters, they are fixed once the node has started.</summary>
internal static class VehicleParameters
{
    public static double Number(this NodeParameters parameters, string name, double value, double min, double max, string description) =>
        parameters.Declare(name, value, description, new() { Range = (min, max) }).Value;

    public static bool Flies(this NodeParameters parameters) =>
        parameters.Declare("flies", false, "Whether the vehicle is an aircraft, so that stations need a height.").Value;

    public static bool AllowTakeoff(this NodeParameters parameters) =>
        parameters.Declare("allow_takeoff", false, "Let the node take off, at the start and after each rest at home.").Value;

    public static string AutopilotNamespace(this NodeParameters parameters, string usual) => parameters.Declare(
        "autopilot_namespace", usual, "What the autopilot's topics start with. A leading / makes it absolute.").Value.TrimEnd('/');

    public static TimeSpan OdometryTimeout(this NodeParameters parameters) => TimeSpan.FromSeconds(
        parameters.Number("odometry_timeout_s", 1, 0.05, 3600, "The age at which the vehicle's position no longer counts."));

    public static TimeSpan ExecutiveTimeout(this NodeParameters parameters) => TimeSpan.FromSeconds(
        parameters.Number("executive_timeout_s", 10, 0.5, 3600, "How long the patrol's logic may hang before the vehicle is stopped."));
}

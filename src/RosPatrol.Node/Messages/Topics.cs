namespace RosPatrol.Node.Messages;

/// <summary>The node's own topics. They are relative, so that a namespace and remapping work.</summary>
internal static class Topics
{
    public const string StationUpdates = "patrol/station_updates";
    public const string WeightedUpdates = "patrol/weighted_updates";
    public const string UpdateResults = "patrol/update_results";
    public const string Commands = "patrol/commands";
    public const string CommandResults = "patrol/command_results";
    public const string Events = "patrol/events";
    public const string Waypoint = "patrol/waypoint";
    public const string Plan = "patrol/plan";
    public const string Weights = "patrol/weights";
    public const string Status = "patrol/status";
    public const string Watching = "patrol/watching";
    public const string Rates = "patrol/rates";
    public const string Route = "patrol/route";
    public const string Markers = "patrol/markers";
    public const string Assignment = "patrol/assignment";
    public const string RobotReport = "patrol/robot_report";
    public const string FleetStatus = "fleet/status";
}

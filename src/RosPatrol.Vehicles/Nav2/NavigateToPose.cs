using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Nav2;

/// <param name="BehaviorTree">Empty for the navigator's default tree.</param>
[RosMessage("nav2_msgs/action/NavigateToPose_Goal")]
internal sealed record NavigateToPoseGoal(PoseStamped Pose, string BehaviorTree);

/// <param name="Error">Absent on Humble, whose result is empty.</param>
[RosMessage("nav2_msgs/action/NavigateToPose_Result")]
internal sealed record NavigateToPoseResult([MayBeAbsent] NavigationError? Error);

[RosMessage("nav2_msgs/action/NavigateToPose_Error")]
internal sealed record NavigationError(ushort ErrorCode, string ErrorMsg)
{
    private static readonly Dictionary<int, string> Meanings = new()
    {
        [102] = "the controller has no transform",
        [104] = "the controller lost patience",
        [105] = "the robot made no progress",
        [106] = "the controller found no valid command",
        [202] = "the planner has no transform",
        [203] = "the robot is off the map",
        [204] = "the goal is off the map",
        [205] = "the robot is in an obstacle",
        [206] = "the goal is in an obstacle",
        [207] = "the planner ran out of time",
        [208] = "there is no path",
    };

    /// <summary>Whether it is this goal that is wrong, as opposed to the robot or the navigator.</summary>
    public bool BlamesGoal => ErrorCode is 204 or 206 or 208;

    /// <summary>A parenthesis to end a sentence with; empty when Nav2 gave no reason.</summary>
    public string Remark => (ErrorMsg.Length > 0 ? ErrorMsg : Meanings.GetValueOrDefault(ErrorCode)) switch
    {
        { } meaning => $" (error {ErrorCode}: {meaning})",
        null => ErrorCode == 0 ? "" : $" (error {ErrorCode})",
    };
}

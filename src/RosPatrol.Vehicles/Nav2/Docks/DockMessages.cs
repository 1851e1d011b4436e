using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Nav2.Docks;

[RosMessage("nav2_msgs/action/DockRobot_Goal")]
internal sealed record DockRobotGoal(bool UseDockId, string DockId, PoseStamped DockPose, string DockType, float MaxStagingTime, bool NavigateToStagingPose);

[RosMessage("nav2_msgs/action/DockRobot_Result")]
internal sealed record DockRobotResult(bool Success, ushort ErrorCode, ushort NumRetries, string ErrorMsg);

/// <summary>How the feedback begins, in Humble's package too.</summary>
[RosMessage("nav2_msgs/action/DockRobot_FeedbackMessage")]
internal sealed record DockRobotFeedback(GoalId GoalId, ushort State)
{
    public const ushort Staging = 1;
}

[RosMessage("nav2_msgs/action/UndockRobot_Goal")]
internal sealed record UndockRobotGoal(string DockType, float MaxUndockingTime);

[RosMessage("nav2_msgs/action/UndockRobot_Result")]
internal sealed record UndockRobotResult(bool Success, ushort ErrorCode, string ErrorMsg);

[RosMessage("opennav_docking_msgs/action/DockRobot_Goal")]
internal sealed record HumbleDockGoal(bool UseDockId, string DockId, PoseStamped DockPose, string DockType, float MaxStagingTime, bool NavigateToStagingPose);

[RosMessage("opennav_docking_msgs/action/DockRobot_Result")]
internal sealed record HumbleDockResult(bool Success, ushort ErrorCode, ushort NumRetries);

[RosMessage("opennav_docking_msgs/action/UndockRobot_Goal")]
internal sealed record HumbleUndockGoal(string DockType, float MaxUndockingTime);

[RosMessage("opennav_docking_msgs/action/UndockRobot_Result")]
internal sealed record HumbleUndockResult(bool Success, ushort ErrorCode);

[RosMessage("irobot_create_msgs/action/Dock_Goal")]
internal sealed record Create3DockGoal;

[RosMessage("irobot_create_msgs/action/Dock_Result")]
internal sealed record Create3DockResult(bool IsDocked);

[RosMessage("irobot_create_msgs/action/Undock_Goal")]
internal sealed record Create3UndockGoal;

[RosMessage("irobot_create_msgs/action/Undock_Result")]
internal sealed record Create3UndockResult(bool IsDocked);

[RosMessage("irobot_create_msgs/msg/DockStatus")]
internal sealed record Create3DockStatus(Header Header, bool DockVisible, bool IsDocked);

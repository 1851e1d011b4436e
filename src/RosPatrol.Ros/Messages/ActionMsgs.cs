namespace RosPatrol.Ros.Messages;

public enum GoalState : sbyte
{
    /// <summary>The server has never heard of the goal, or has forgotten it.</summary>
    Unknown = 0,
    Accepted = 1,
    Executing = 2,
    Canceling = 3,
    Succeeded = 4,
    Canceled = 5,
    Aborted = 6,
}

public enum CancelOutcome : sbyte
{
    Accepted = 0,
    Rejected = 1,
    UnknownGoal = 2,
    AlreadyEnded = 3,
}

[RosMessage("unique_identifier_msgs/msg/UUID")]
public readonly record struct GoalId(Guid Uuid);

[RosMessage("action_msgs/msg/GoalInfo")]
public sealed record GoalInfo(GoalId GoalId, Time Stamp);

[RosMessage("action_msgs/msg/GoalStatus")]
public sealed record GoalStatus(GoalInfo GoalInfo, GoalState Status);

[RosMessage("action_msgs/msg/GoalStatusArray")]
internal sealed record GoalStatusArray(IReadOnlyList<GoalStatus> StatusList);

[RosMessage("action_msgs/srv/CancelGoal_Request")]
internal sealed record CancelGoalRequest(GoalInfo GoalInfo);

[RosMessage("action_msgs/srv/CancelGoal_Response")]
internal sealed record CancelGoalResponse(CancelOutcome ReturnCode, IReadOnlyList<GoalInfo> GoalsCanceling);

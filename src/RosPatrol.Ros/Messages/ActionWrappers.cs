namespace RosPatrol.Ros.Messages;

// What ROS generates around the goal and result of every action. The * stands for the action's name.
[RosMessage("*_SendGoal_Request")]
internal sealed record SendGoalRequest<TGoal>(GoalId GoalId, TGoal Goal);

[RosMessage("*_SendGoal_Response")]
internal sealed record SendGoalResponse<TGoal>(bool Accepted, Time Stamp);

[RosMessage("*_GetResult_Request")]
internal sealed record GetResultRequest<TResult>(GoalId GoalId);

[RosMessage("*_GetResult_Response")]
public sealed record GetResultResponse<TResult>(GoalState Status, TResult Result);

namespace RosPatrol.Ros.Messages;

// What ROS generates around the goal, result and feedback of every action. The * stands for the action's name.
[RosMessage("*_SendGoal_Request")]
public sealed record SendGoalRequest<TGoal>(GoalId GoalId, TGoal Goal);

[RosMessage("*_SendGoal_Response")]
public sealed record SendGoalResponse<TGoal>(bool Accepted, Time Stamp);

[RosMessage("*_GetResult_Request")]
public sealed record GetResultRequest<TResult>(GoalId GoalId);

[RosMessage("*_GetResult_Response")]
public sealed record GetResultResponse<TResult>(GoalState Status, TResult Result);

[RosMessage("*_FeedbackMessage")]
public sealed record FeedbackMessage<TFeedback>(GoalId GoalId, TFeedback Feedback);

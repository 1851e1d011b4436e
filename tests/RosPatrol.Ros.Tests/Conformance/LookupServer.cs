using System.Collections.Concurrent;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Tests.Conformance;

// An action that every ROS 2 installation has, since rcl needs a type's package to be there.
[RosMessage("tf2_msgs/action/LookupTransform_Goal")]
internal sealed record LookupGoal(
    string TargetFrame, string SourceFrame, Time SourceTime, Duration Timeout, Time TargetTime, string FixedFrame, bool Advanced)
{
    public static LookupGoal For(string frame) => new(frame, "", default, default, default, "", false);
}

[RosMessage("tf2_msgs/action/LookupTransform_Result")]
internal sealed record LookupResult(TransformStamped Transform, Tf2Error Error);

[RosMessage("tf2_msgs/msg/TF2Error")]
internal sealed record Tf2Error(byte Error, string ErrorString);

/// <summary>An action server whose goals run until the test ends them. It rejects a goal that names no frame.</summary>
internal sealed class LookupServer
{
    private readonly ConcurrentDictionary<Guid, (string Frame, TaskCompletionSource<GoalState> End)> _goals = new();
    private readonly Publisher<GoalStatusArray> _status;

    public LookupServer(RosNode node)
    {
        node.CreateService<SendGoalRequest<LookupGoal>, SendGoalResponse<LookupGoal>>("lookup/_action/send_goal", Start);
        node.CreateService<GetResultRequest<LookupResult>, GetResultResponse<LookupResult>>(
            "lookup/_action/get_result", (request, _) => ResultOf(request.GoalId.Uuid));
        node.CreateService<CancelGoalRequest, CancelGoalResponse>("lookup/_action/cancel_goal", request =>
        {
            Finish(request.GoalInfo.GoalId.Uuid, GoalState.Canceled);
            return new(CancelOutcome.Accepted, [request.GoalInfo]);
        });
        _status = node.CreatePublisher<GoalStatusArray>("lookup/_action/status", Qos.Latched);
    }

    public GoalState StateOf(Guid goal) => _goals[goal].End.Task is { IsCompleted: true } end ? end.Result : GoalState.Executing;

    public void Finish(Guid goal, GoalState state) => _goals[goal].End.SetResult(state);

    private SendGoalResponse<LookupGoal> Start(SendGoalRequest<LookupGoal> request)
    {
        var accepted = request.Goal.TargetFrame.Length > 0 && _goals.TryAdd(request.GoalId.Uuid, (request.Goal.TargetFrame, new()));
        _status.Publish(new([.. _goals.Keys.Select(goal => new GoalStatus(new(new(goal), default), StateOf(goal)))]));
        return new(accepted, default);
    }

    private async Task<GetResultResponse<LookupResult>> ResultOf(Guid id)
    {
        var state = _goals.TryGetValue(id, out var goal) ? await goal.End.Task : GoalState.Unknown;
        return new(state, new(new(new(default, goal.Frame ?? ""), "", Transform.Identity), new(0, "")));
    }
}

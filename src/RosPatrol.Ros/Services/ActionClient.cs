using RosPatrol.Ros.Messages;
using RosPatrol.Ros.Serialization;

namespace RosPatrol.Ros;

/// <summary>
/// The client of one action. The caller chooses each goal's id, and so can store it before sending: a later process can
/// then cancel the goal or ask for its result. Calls fail as <see cref="ServiceClient{TRequest, TResponse}.CallAsync"/> does.
/// </summary>
public sealed class ActionClient<TGoal, TResult> : IDisposable
{
    private static readonly TimeSpan RestartCheckInterval = TimeSpan.FromSeconds(1);

    private readonly RosNode _node;
    private readonly ServiceClient<SendGoalRequest<TGoal>, SendGoalResponse<TGoal>> _sendGoal;
    private readonly ServiceClient<GetResultRequest<TResult>, GetResultResponse<TResult>> _getResult;
    private readonly ServiceClient<CancelGoalRequest, CancelGoalResponse> _cancelGoal;
    private readonly string _statusTopic;
    private readonly Subscription _status;
    private readonly Subscription _feedback;
    private volatile GoalStatusArray _goals = new([]);

    internal ActionClient(RosNode node, string name)
    {
        _node = node;
        _sendGoal = node.CreateClient<SendGoalRequest<TGoal>, SendGoalResponse<TGoal>>($"{name}/_action/send_goal");
        _getResult = node.CreateClient<GetResultRequest<TResult>, GetResultResponse<TResult>>($"{name}/_action/get_result");
        _cancelGoal = node.CreateClient<CancelGoalRequest, CancelGoalResponse>($"{name}/_action/cancel_goal");
        _statusTopic = $"{name}/_action/status";
        _status = node.Subscribe<GoalStatusArray>(_statusTopic, Qos.Latched, goals => _goals = goals);

        // Feedback is not used, but this subscription is what ROS 2's tools know an action's client by.
        var feedbackType = $"{MessageType.Of<TGoal>().NameWithout("_Goal")}_FeedbackMessage";
        _feedback = node.SubscribeRaw($"{name}/_action/feedback", feedbackType, Qos.SensorData with { Depth = 1 }, _ => { });
    }

    /// <summary>Why the server cannot be used now, as a clause for a log or a diagnostic; null when it can.</summary>
    public string? Problem => _sendGoal.Problem ?? _getResult.Problem ?? _cancelGoal.Problem;

    /// <summary>The goals of all clients, as the server last listed them.</summary>
    public IReadOnlyList<GoalStatus> Goals => _goals.StatusList;

    /// <summary>Returns whether the server accepted the goal.</summary>
    public async Task<bool> SendGoalAsync(Guid goalId, TGoal goal, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        (await _sendGoal.CallAsync(new(Checked(goalId), goal), timeout, cancellationToken).ConfigureAwait(false)).Accepted;

    /// <summary>Asks the server to cancel that goal and no other.</summary>
    public async Task<CancelOutcome> CancelAsync(Guid goalId, TimeSpan timeout, CancellationToken cancellationToken = default) =>
        (await _cancelGoal.CallAsync(new(new(Checked(goalId), default)), timeout, cancellationToken).ConfigureAwait(false)).ReturnCode;

    /// <summary>
    /// Waits until the goal ends, however long that takes. If the server goes away this throws, and may be called again.
    /// If a new server takes its place, that one is asked, and answers <see cref="GoalState.Unknown"/>.
    /// </summary>
    public async Task<GetResultResponse<TResult>> GetResultAsync(Guid goalId, CancellationToken cancellationToken = default)
    {
        var request = new GetResultRequest<TResult>(Checked(goalId));
        while (true)
        {
            using var attempt = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            var asked = Servers();
            var call = _getResult.CallAsync(request, Timeout.InfiniteTimeSpan, attempt.Token);

            // A killed server seems alive until its DDS lease ends, by when its successor may already have hidden the gap.
            do
            {
                await ((Task)call)
                    .WaitAsync(RestartCheckInterval, CancellationToken.None)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                if (call.IsCompleted)
                {
                    return await call.ConfigureAwait(false);
                }
            }
            while (Servers().IsSubsetOf(asked));

            await attempt.CancelAsync().ConfigureAwait(false);
        }
    }

    public void Dispose()
    {
        _sendGoal.Dispose();
        _getResult.Dispose();
        _cancelGoal.Dispose();
        _status.Dispose();
        _feedback.Dispose();
    }

    // In a cancel request the zero id means every goal of every client.
    private static GoalId Checked(Guid goalId) =>
        goalId != Guid.Empty ? new(goalId) : throw new ArgumentException("A goal's id must not be zero.", nameof(goalId));

    private HashSet<Guid> Servers() => [.. _node.GetPublishers(_statusTopic).Select(publisher => publisher.Id)];
}

using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Tests.StandIns;

/// <summary>A goal that a stand-in has accepted.</summary>
internal sealed record Job<TGoal>(Guid Id, TGoal Goal)
{
    public GoalState State { get; set; } = GoalState.Executing;
}

/// <summary>An action server that works on one goal at a time. It only keeps the books: its owner ends each goal.</summary>
internal sealed class FakeAction<TGoal, TResult>
{
    private readonly Lock _gate;
    private readonly TResult _unset;
    private readonly Publisher<GoalStatusArray> _status;
    private readonly List<Job<TGoal>> _jobs = [];
    private readonly Dictionary<Guid, TaskCompletionSource<GetResultResponse<TResult>>> _results = [];
    private readonly Func<IDisposable> _serveCancels;
    private IDisposable _cancels;

    /// <param name="gate">Held during every call back.</param>
    /// <param name="unset">The result of a goal that is pre-empted or cancelled.</param>
    public FakeAction(RosNode node, string name, Lock gate, TResult unset)
    {
        (_gate, _unset) = (gate, unset);
        _status = node.CreatePublisher<GoalStatusArray>($"{name}/_action/status", Qos.Latched);
        node.CreateService<SendGoalRequest<TGoal>, SendGoalResponse<TGoal>>(
            $"{name}/_action/send_goal", request => new(Submit(request.Goal, request.GoalId.Uuid) is not null, default));
        node.CreateService<GetResultRequest<TResult>, GetResultResponse<TResult>>($"{name}/_action/get_result", (request, _) => ResultOf(request.GoalId.Uuid));
        _serveCancels = () =>
            node.CreateService<CancelGoalRequest, CancelGoalResponse>($"{name}/_action/cancel_goal", request => Cancel(request.GoalInfo.GoalId.Uuid));
        _cancels = _serveCancels();
    }

    public Func<bool> Accepts { get; init; } = () => true;

    public Action<TGoal> Began { get; init; } = _ => { };

    /// <summary>Whether a cancel only marks the goal, for the owner to notice.</summary>
    public bool CancelsLater { get; init; }

    /// <summary>Whether cancels come to nothing, as on a link that is down while discovery still lists the server.</summary>
    public bool MissesCancels { get; set; }

    public Job<TGoal>[] Jobs
    {
        get
        {
            lock (_gate)
            {
                return [.. _jobs];
            }
        }
    }

    public Job<TGoal>? Running => Jobs.LastOrDefault(job => job.State is GoalState.Executing or GoalState.Canceling);

    /// <returns>Null for a goal that is rejected.</returns>
    public Job<TGoal>? Submit(TGoal goal, Guid? id = null)
    {
        lock (_gate)
        {
            if (!Accepts())
            {
                return null;
            }

            End(GoalState.Aborted, _unset);
            var job = new Job<TGoal>(id ?? Guid.NewGuid(), goal);
            _jobs.Add(job);
            _results[job.Id] = new();
            PublishStatus();
            Began(goal);
            return job;
        }
    }

    public void End(GoalState state, TResult result)
    {
        lock (_gate)
        {
            if (Running is { } job)
            {
                job.State = state;
                _results[job.Id].SetResult(new(state, result));
                PublishStatus();
            }
        }
    }

    /// <summary>Drops out of discovery, and goes on with its goal.</summary>
    public void Vanish() => _cancels.Dispose();

    public void Reappear() => (_cancels, MissesCancels) = (_serveCancels(), false);

    private Task<GetResultResponse<TResult>> ResultOf(Guid id)
    {
        lock (_gate)
        {
            return _results.GetValueOrDefault(id)?.Task ?? Task.FromResult(new GetResultResponse<TResult>(GoalState.Unknown, _unset));
        }
    }

    private CancelGoalResponse Cancel(Guid id)
    {
        lock (_gate)
        {
            if (MissesCancels)
            {
                return new(CancelOutcome.Rejected, []);
            }

            if (Running is not { } job || (id != Guid.Empty && job.Id != id))
            {
                return new(CancelOutcome.UnknownGoal, []);
            }

            job.State = GoalState.Canceling;
            if (!CancelsLater)
            {
                End(GoalState.Canceled, _unset);
            }

            return new(CancelOutcome.Accepted, [new GoalInfo(new GoalId(id), default)]);
        }
    }

    private void PublishStatus() => _status.Publish(new([.. _jobs.Select(job => new GoalStatus(new(new(job.Id), default), job.State))]));
}

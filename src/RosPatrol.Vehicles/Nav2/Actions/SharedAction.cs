using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Nav2.Actions;

/// <summary>How a goal ended. If the server did not see it through, the state is <see cref="GoalState.Unknown"/>, and the refusal says why.</summary>
internal sealed record GoalOutcome<TResult>(GoalState State, TResult? Result = null, string? Refusal = null, bool WasRejected = false)
    where TResult : class;

/// <summary>An action to which the patrol sends goals.</summary>
/// <param name="server">Who serves it, as the subject of a sentence.</param>
internal sealed class SharedAction<TGoal, TResult>(VehicleContext context, ActionClient<TGoal, TResult> client, string server) : GoalList(context)
    where TResult : class
{
    public override string? Problem => client.Problem;

    protected override IReadOnlyList<GoalStatus> Listed => client.Goals;

    /// <param name="judge">Says what the end of the goal means.</param>
    public SentGoal<TOutcome> Send<TOutcome>(TGoal goal, Func<GoalOutcome<TResult>, Task<TOutcome>> judge) =>
        Open(async id => await judge(await RunAsync(id, goal)));

    public override void Dispose() => client.Dispose();

    protected override Task<CancelOutcome> AskToCancelAsync(Guid id) => client.CancelAsync(id, CallTimeout);

    private async Task<GoalOutcome<TResult>> RunAsync(Guid id, TGoal goal)
    {
        try
        {
            if (!await client.SendGoalAsync(id, goal, CallTimeout))
            {
                return new(GoalState.Unknown, Refusal: $"{server} rejected the goal", WasRejected: true);
            }

            var (state, result) = await client.GetResultAsync(id);
            return new(state, result, state == GoalState.Unknown ? $"{server} has restarted and forgotten the goal" : null);
        }
        catch (Exception failure) when (failure is ServiceCallException or OperationCanceledException)
        {
            return new(GoalState.Unknown, Refusal: failure.Message);
        }
    }
}

using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Nav2.Actions;

/// <summary>An action that only others send goals to. Listing and cancelling are alike for all actions, so its own types are not needed.</summary>
internal sealed class WatchedAction : GoalList
{
    private readonly ServiceClient<CancelGoalRequest, CancelGoalResponse> _cancel;
    private readonly Subscription _status;
    private volatile IReadOnlyList<GoalStatus> _listed = [];

    public WatchedAction(VehicleContext context, string name)
        : base(context)
    {
        var resolved = context.Node.ResolveTopic(name);
        _cancel = context.Node.CreateClient<CancelGoalRequest, CancelGoalResponse>($"{resolved}/_action/cancel_goal");
        _status = context.Node.Subscribe<GoalStatusArray>($"{resolved}/_action/status", Qos.Latched, goals => _listed = goals.StatusList);
    }

    public override string? Problem => _cancel.Problem;

    protected override IReadOnlyList<GoalStatus> Listed => _listed;

    public override void Dispose()
    {
        _cancel.Dispose();
        _status.Dispose();
    }

    protected override async Task<CancelOutcome> AskToCancelAsync(Guid id) =>
        (await _cancel.CallAsync(new(new(new(id), default)), CallTimeout)).ReturnCode;
}

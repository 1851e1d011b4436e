using Microsoft.Extensions.Logging;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.Lifecycle;

/// <summary>The services of a lifecycle node, by which <c>ros2 lifecycle</c> and Nav2's lifecycle manager run the patrol.</summary>
internal sealed class ManagedNode : IDisposable
{
    private readonly Lock _gate = new();
    private readonly Publisher<TransitionEvent> _events;
    private readonly Func<string, bool, Task> _suspend;
    private readonly Bond _bond;
    private readonly ILogger _logger;
    private volatile LifecycleState _state = LifecycleGraph.Unconfigured;

    /// <param name="suspend">Takes a transition's name and whether it suspends the patrol, and completes when that has been done.</param>
    /// <param name="stall">How long the executive has been stuck.</param>
    public ManagedNode(RosNode node, Func<string, bool, Task> suspend, Func<TimeSpan> stall, ILogger logger)
    {
        (_suspend, _logger) = (suspend, logger);
        _bond = new Bond(node, stall, logger);
        _events = node.CreatePublisher<TransitionEvent>("~/transition_event", Qos.Default);
        node.CreateService<ChangeStateRequest, ChangeStateResponse>("~/change_state", async (request, _) => new(await ChangeAsync(request.Transition)));
        Serve<GetAvailableStatesRequest, GetAvailableStatesResponse>("get_available_states", () => new(LifecycleGraph.States));
        Serve<GetAvailableTransitionsRequest, GetAvailableTransitionsResponse>("get_available_transitions", () => new(LifecycleGraph.From(_state)));
        Serve<GetAvailableTransitionsRequest, GetAvailableTransitionsResponse>("get_transition_graph", () => new(LifecycleGraph.Transitions));

        // Last, because a manager takes this one to mean that all are there.
        Serve<GetStateRequest, GetStateResponse>("get_state", () => new(_state));

        void Serve<TRequest, TResponse>(string name, Func<TResponse> answer) =>
            node.CreateService<TRequest, TResponse>($"~/{name}", (_, _) => Task.FromResult(answer()));
    }

    public void Dispose() => _bond.Dispose();

    private async Task<bool> ChangeAsync(Transition asked)
    {
        if (Begin(asked) is not { } begun)
        {
            return false;
        }

        var end = LifecycleGraph.EndOf(begun);
        var isActive = end.GoalState == LifecycleGraph.Active;
        if (isActive || begun.StartState == LifecycleGraph.Active)
        {
            await _suspend(begun.Transition.Label, !isActive);
            _bond.Hold(isActive);
        }

        Pass(end);
        return true;
    }

    private TransitionDescription? Begin(Transition asked)
    {
        lock (_gate)
        {
            // As in rclcpp, a label outranks the id.
            var edge = Array.Find(
                LifecycleGraph.From(_state), edge => asked.Label.Length > 0 ? edge.Transition.Label == asked.Label : edge.Transition.Id == asked.Id);
            if (edge is null)
            {
                _logger.LogWarning("A transition was asked for that cannot be made while the node is {State}.", _state.Label);
                return null;
            }

            Pass(edge);
            return edge;
        }
    }

    private void Pass(TransitionDescription edge)
    {
        lock (_gate)
        {
            _state = edge.GoalState;
            _events.Publish(new(0, edge.Transition, edge.StartState, edge.GoalState));
        }
    }
}

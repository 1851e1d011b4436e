using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.Lifecycle;

/// <summary>The states and transitions of a ROS 2 managed node, without those of callbacks that fail, since ours cannot.</summary>
internal static class LifecycleGraph
{
    public static readonly LifecycleState Unconfigured = new(1, "unconfigured");
    public static readonly LifecycleState Active = new(LifecycleState.PrimaryStateActive, "active");

    private static readonly LifecycleState Inactive = new(2, "inactive");
    private static readonly LifecycleState Finalized = new(4, "finalized");
    private static readonly LifecycleState Configuring = new(10, "configuring");
    private static readonly LifecycleState CleaningUp = new(11, "cleaningup");
    private static readonly LifecycleState ShuttingDown = new(12, "shuttingdown");
    private static readonly LifecycleState Activating = new(13, "activating");
    private static readonly LifecycleState Deactivating = new(14, "deactivating");

    public static IReadOnlyList<TransitionDescription> Transitions { get; } =
    [
        new(new(1, "configure"), Unconfigured, Configuring),
        new(new(2, "cleanup"), Inactive, CleaningUp),
        new(new(3, "activate"), Inactive, Activating),
        new(new(4, "deactivate"), Active, Deactivating),
        new(new(5, "shutdown"), Unconfigured, ShuttingDown),
        new(new(6, "shutdown"), Inactive, ShuttingDown),
        new(new(7, "shutdown"), Active, ShuttingDown),
        Success(10, Configuring, Inactive),
        Success(20, CleaningUp, Unconfigured),
        Success(30, Activating, Active),
        Success(40, Deactivating, Inactive),
        Success(50, ShuttingDown, Finalized),
    ];

    public static IReadOnlyList<LifecycleState> States { get; } = [.. Transitions.Select(edge => edge.GoalState).Distinct().OrderBy(state => state.Id)];

    /// <summary>What may be asked for in a state: nothing while a transition is under way.</summary>
    public static TransitionDescription[] From(LifecycleState state) =>
        [.. Transitions.Where(edge => edge.StartState == state && state.Id < Configuring.Id)];

    public static TransitionDescription EndOf(TransitionDescription begun) => Transitions.Single(edge => edge.StartState == begun.GoalState);

    private static TransitionDescription Success(byte id, LifecycleState from, LifecycleState to) => new(new(id, "transition_success"), from, to);
}

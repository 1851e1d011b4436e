using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node.Lifecycle;

[RosMessage("lifecycle_msgs/msg/Transition")]
internal sealed record Transition(byte Id, string Label);

[RosMessage("lifecycle_msgs/msg/TransitionDescription")]
internal sealed record TransitionDescription(Transition Transition, LifecycleState StartState, LifecycleState GoalState);

/// <param name="Timestamp">Always zero, which also reads as zero where the field has become a <c>Time</c>.</param>
[RosMessage("lifecycle_msgs/msg/TransitionEvent")]
internal sealed record TransitionEvent(ulong Timestamp, Transition Transition, LifecycleState StartState, LifecycleState GoalState);

[RosMessage("lifecycle_msgs/srv/ChangeState_Request")]
internal sealed record ChangeStateRequest(Transition Transition);

[RosMessage("lifecycle_msgs/srv/ChangeState_Response")]
internal sealed record ChangeStateResponse(bool Success);

[RosMessage("lifecycle_msgs/srv/GetAvailableStates_Request")]
internal sealed record GetAvailableStatesRequest;

[RosMessage("lifecycle_msgs/srv/GetAvailableStates_Response")]
internal sealed record GetAvailableStatesResponse(IReadOnlyList<LifecycleState> AvailableStates);

[RosMessage("lifecycle_msgs/srv/GetAvailableTransitions_Request")]
internal sealed record GetAvailableTransitionsRequest;

[RosMessage("lifecycle_msgs/srv/GetAvailableTransitions_Response")]
internal sealed record GetAvailableTransitionsResponse(IReadOnlyList<TransitionDescription> AvailableTransitions);

[RosMessage("bond/msg/Status")]
internal sealed record BondStatus(Header Header, string Id, string InstanceId, bool Active, float HeartbeatTimeout, float HeartbeatPeriod);

namespace RosPatrol.Ros.Messages;

[RosMessage("lifecycle_msgs/msg/State")]
public sealed record LifecycleState(byte Id, string Label)
{
    public const byte PrimaryStateActive = 3;
}

[RosMessage("lifecycle_msgs/srv/GetState_Request")]
public sealed record GetStateRequest;

[RosMessage("lifecycle_msgs/srv/GetState_Response")]
public sealed record GetStateResponse(LifecycleState CurrentState);

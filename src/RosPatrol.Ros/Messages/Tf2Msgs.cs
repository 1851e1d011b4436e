namespace RosPatrol.Ros.Messages;

[RosMessage("tf2_msgs/msg/TFMessage")]
public sealed record TfMessage(IReadOnlyList<TransformStamped> Transforms);

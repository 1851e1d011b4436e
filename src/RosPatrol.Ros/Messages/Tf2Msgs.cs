namespace RosPatrol.Ros.Messages;

[RosMessage("tf2_msgs/msg/TFMessage")]
internal sealed record TfMessage(IReadOnlyList<TransformStamped> Transforms);

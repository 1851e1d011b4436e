namespace RosPatrol.Ros.Messages;

[RosMessage("nav_msgs/msg/Odometry")]
public sealed record Odometry(Header Header, string ChildFrameId, PoseWithCovariance Pose, TwistWithCovariance Twist);

[RosMessage("nav_msgs/msg/Path")]
public sealed record NavPath(Header Header, IReadOnlyList<PoseStamped> Poses);

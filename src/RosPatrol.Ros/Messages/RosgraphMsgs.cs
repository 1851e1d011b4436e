namespace RosPatrol.Ros.Messages;

[RosMessage("rosgraph_msgs/msg/Clock")]
public sealed record ClockMessage(Time Clock);

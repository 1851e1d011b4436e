namespace RosPatrol.Ros.Tests;

// Standard types that the program has no use for.
[RosMessage("std_msgs/msg/String")]
internal sealed record StringMessage(string Data);

[RosMessage("std_msgs/msg/Empty")]
internal sealed record EmptyMessage;

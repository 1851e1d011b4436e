namespace RosPatrol.Ros.Messages;

[RosMessage("std_msgs/msg/Header")]
public sealed record Header(Time Stamp, string FrameId);

[RosMessage("std_msgs/msg/Bool")]
public sealed record BoolMessage(bool Data);

[RosMessage("std_msgs/msg/ColorRGBA")]
public readonly record struct ColorRgba(float R, float G, float B, float A);

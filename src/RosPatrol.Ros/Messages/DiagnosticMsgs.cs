namespace RosPatrol.Ros.Messages;

[RosMessage("diagnostic_msgs/msg/DiagnosticArray")]
public sealed record DiagnosticArray(Header Header, IReadOnlyList<DiagnosticStatus> Status);

[RosMessage("diagnostic_msgs/msg/DiagnosticStatus")]
public sealed record DiagnosticStatus(
    [Octet] DiagnosticLevel Level, string Name, string Message, string HardwareId, IReadOnlyList<KeyValue> Values);

[RosMessage("diagnostic_msgs/msg/KeyValue")]
public sealed record KeyValue(string Key, string Value);

public enum DiagnosticLevel : byte
{
    Ok = 0,
    Warn = 1,
    Error = 2,
    Stale = 3,
}

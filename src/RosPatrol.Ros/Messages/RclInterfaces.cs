namespace RosPatrol.Ros.Messages;

[RosMessage("rcl_interfaces/msg/Log")]
internal sealed record LogMessage(Time Stamp, byte Level, string Name, string Msg, string File, string Function, uint Line)
{
    public const byte Debug = 10;
    public const byte Info = 20;
    public const byte Warn = 30;
    public const byte Error = 40;
    public const byte Fatal = 50;
}

internal enum ParameterType : byte
{
    NotSet = 0,
    Bool = 1,
    Integer = 2,
    Double = 3,
    String = 4,
    ByteArray = 5,
    BoolArray = 6,
    IntegerArray = 7,
    DoubleArray = 8,
    StringArray = 9,
}

[RosMessage("rcl_interfaces/msg/ParameterValue")]
internal sealed record ParameterValue(
    ParameterType Type,
    bool BoolValue,
    long IntegerValue,
    double DoubleValue,
    string StringValue,
    [Octet] byte[] ByteArrayValue,
    bool[] BoolArrayValue,
    long[] IntegerArrayValue,
    double[] DoubleArrayValue,
    string[] StringArrayValue)
{
    public static ParameterValue NotSet { get; } = new(ParameterType.NotSet, false, 0, 0, "", [], [], [], [], []);
}

[RosMessage("rcl_interfaces/msg/Parameter")]
internal sealed record ParameterMessage(string Name, ParameterValue Value);

[RosMessage("rcl_interfaces/msg/FloatingPointRange")]
internal sealed record FloatingPointRange(double FromValue, double ToValue, double Step);

[RosMessage("rcl_interfaces/msg/IntegerRange")]
internal sealed record IntegerRange(long FromValue, long ToValue, ulong Step);

[RosMessage("rcl_interfaces/msg/ParameterDescriptor")]
internal sealed record ParameterDescriptor(
    string Name,
    ParameterType Type,
    string Description,
    string AdditionalConstraints,
    bool ReadOnly,
    bool DynamicTyping,
    [Bounded(1)] IReadOnlyList<FloatingPointRange> FloatingPointRange,
    [Bounded(1)] IReadOnlyList<IntegerRange> IntegerRange);

[RosMessage("rcl_interfaces/msg/ParameterEvent")]
internal sealed record ParameterEvent(
    Time Stamp,
    string Node,
    IReadOnlyList<ParameterMessage> NewParameters,
    IReadOnlyList<ParameterMessage> ChangedParameters,
    IReadOnlyList<ParameterMessage> DeletedParameters);

[RosMessage("rcl_interfaces/msg/SetParametersResult")]
internal sealed record SetParametersResult(bool Successful, string Reason);

[RosMessage("rcl_interfaces/msg/ListParametersResult")]
internal sealed record ListParametersResult(IReadOnlyList<string> Names, IReadOnlyList<string> Prefixes);

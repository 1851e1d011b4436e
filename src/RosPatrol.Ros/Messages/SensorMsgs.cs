namespace RosPatrol.Ros.Messages;

/// <summary><c>Percentage</c> runs from 0 to 1. What is not measured is NaN.</summary>
[RosMessage("sensor_msgs/msg/BatteryState")]
public sealed record BatteryState(
    Header Header,
    float Voltage,
    float Temperature,
    float Current,
    float Charge,
    float Capacity,
    float DesignCapacity,
    float Percentage,
    PowerSupplyStatus PowerSupplyStatus,
    byte PowerSupplyHealth,
    byte PowerSupplyTechnology,
    bool Present,
    IReadOnlyList<float> CellVoltage,
    IReadOnlyList<float> CellTemperature,
    string Location,
    string SerialNumber)
{
    /// <summary>A battery of which only the state of charge is known.</summary>
    public BatteryState(Header header, float percentage)
        : this(header, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN, float.NaN, percentage, PowerSupplyStatus.Unknown, 0, 0, true, [], [], "", "")
    {
    }
}

public enum PowerSupplyStatus : byte
{
    Unknown = 0,
    Charging = 1,
    Discharging = 2,
    NotCharging = 3,
    Full = 4,
}

[RosMessage("sensor_msgs/msg/CompressedImage")]
public sealed record CompressedImage(Header Header, string Format, IReadOnlyList<byte> Data);

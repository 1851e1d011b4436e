using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Vehicles.Mavros;

// The parts of mavros_msgs that are used.
[RosMessage("mavros_msgs/msg/State")]
internal sealed record MavrosState(
    Header Header, bool Connected, bool Armed, bool Guided, bool ManualInput, string Mode, MavState SystemStatus);

internal enum MavState : byte
{
    Standby = 3,
    Active = 4,
    Critical = 5,
    Emergency = 6,
}

[RosMessage("mavros_msgs/msg/ExtendedState")]
internal sealed record ExtendedState(Header Header, byte VtolState, LandedState LandedState);

internal enum LandedState : byte
{
    Undefined = 0,
    OnGround = 1,
    InAir = 2,
    TakingOff = 3,
}

[RosMessage("geographic_msgs/msg/GeoPoint")]
internal sealed record GeoPointMessage(double Latitude, double Longitude, double Altitude);

[RosMessage("mavros_msgs/msg/HomePosition")]
internal sealed record MavrosHomePosition(Header Header, GeoPointMessage Geo, Point Position, Quaternion Orientation, Vector3 Approach);

[RosMessage("mavros_msgs/msg/PositionTarget")]
internal sealed record PositionTarget(
    Header Header, byte CoordinateFrame, ushort TypeMask, Point Position, Vector3 Velocity, Vector3 AccelerationOrForce, float Yaw, float YawRate);

/// <summary>Only its start, which is enough because a reply about one vehicle ends with it.</summary>
[RosMessage("mavros_msgs/msg/VehicleInfo")]
internal sealed record VehicleInfo(Header Header, byte AvailableInfo, byte Sysid, byte Compid, byte Autopilot, byte Type);

/// <summary>With zeros it asks about the autopilot that MAVROS is connected to.</summary>
[RosMessage("mavros_msgs/srv/VehicleInfoGet_Request")]
internal sealed record VehicleInfoRequest(byte Sysid = 0, byte Compid = 0, bool GetAll = false);

[RosMessage("mavros_msgs/srv/VehicleInfoGet_Response")]
internal sealed record VehicleInfoResponse(bool Success, IReadOnlyList<VehicleInfo> Vehicles);

[RosMessage("mavros_msgs/srv/SetMode_Request")]
internal sealed record SetModeRequest(byte BaseMode, string CustomMode);

/// <param name="ModeSent">Sent, which is not accepted.</param>
[RosMessage("mavros_msgs/srv/SetMode_Response")]
internal sealed record SetModeResponse(bool ModeSent);

[RosMessage("mavros_msgs/srv/CommandBool_Request")]
internal sealed record CommandBoolRequest(bool Value);

[RosMessage("mavros_msgs/srv/CommandBool_Response")]
internal sealed record CommandBoolResponse(bool Success, byte Result);

[RosMessage("mavros_msgs/srv/CommandTOL_Request")]
internal sealed record TakeoffRequest(float MinPitch, float Yaw, float Latitude, float Longitude, float Altitude);

[RosMessage("mavros_msgs/srv/CommandTOL_Response")]
internal sealed record TakeoffResponse(bool Success, byte Result);

[RosMessage("mavros_msgs/srv/CommandLong_Request")]
internal sealed record CommandLongRequest(
    bool Broadcast, ushort Command, byte Confirmation, float Param1, float Param2, float Param3, float Param4, float Param5, float Param6, float Param7);

[RosMessage("mavros_msgs/srv/CommandLong_Response")]
internal sealed record CommandLongResponse(bool Success, byte Result);

[RosMessage("mavros_msgs/srv/MessageInterval_Request")]
internal sealed record MessageIntervalRequest(uint MessageId, float MessageRate);

[RosMessage("mavros_msgs/srv/MessageInterval_Response")]
internal sealed record MessageIntervalResponse(bool Success);

using RosPatrol.Ros;

namespace RosPatrol.Vehicles.Px4;

// The parts of px4_msgs that are used. A record named for a release has that release's layout, and one without is the
// newest. Messages that are only received stop at the last field that is needed.
[RosMessage("px4_msgs/msg/OffboardControlMode")]
internal sealed record OffboardControlMode114(
    ulong Timestamp, bool Position, bool Velocity = false, bool Acceleration = false, bool Attitude = false, bool BodyRate = false,
    bool Actuator = false);

[RosMessage("px4_msgs/msg/OffboardControlMode")]
internal sealed record OffboardControlMode(
    ulong Timestamp, bool Position, bool Velocity = false, bool Acceleration = false, bool Attitude = false, bool BodyRate = false,
    bool ThrustAndTorque = false, bool DirectActuator = false);

[RosMessage("px4_msgs/msg/TrajectorySetpoint")]
internal sealed record TrajectorySetpoint(
    ulong Timestamp,
    [FixedLength(3)] float[] Position,
    [FixedLength(3)] float[] Velocity,
    [FixedLength(3)] float[] Acceleration,
    [FixedLength(3)] float[] Jerk,
    float Yaw,
    float Yawspeed);

[RosMessage("px4_msgs/msg/VehicleCommand")]
internal sealed record VehicleCommand114(
    ulong Timestamp, float Param1, float Param2, float Param3, float Param4, double Param5, double Param6, float Param7, uint Command,
    byte TargetSystem, byte TargetComponent, byte SourceSystem, byte SourceComponent, byte Confirmation, bool FromExternal);

[RosMessage("px4_msgs/msg/VehicleCommand")]
internal sealed record VehicleCommand(
    ulong Timestamp, float Param1, float Param2, float Param3, float Param4, double Param5, double Param6, float Param7, uint Command,
    byte TargetSystem, byte TargetComponent, byte SourceSystem, ushort SourceComponent, byte Confirmation, bool FromExternal);

[RosMessage("px4_msgs/msg/VehicleCommandAck")]
internal sealed record VehicleCommandAck114(
    ulong Timestamp, uint Command, byte Result, byte ResultParam1, int ResultParam2, byte TargetSystem, byte TargetComponent);

[RosMessage("px4_msgs/msg/VehicleCommandAck")]
internal sealed record VehicleCommandAck(
    ulong Timestamp, uint Command, byte Result, byte ResultParam1, int ResultParam2, byte TargetSystem, ushort TargetComponent);

/// <summary>The start of VehicleStatus, which every release shares.</summary>
[RosMessage("px4_msgs/msg/VehicleStatusStart")]
internal sealed record VehicleStatusStart(
    ulong Timestamp, ulong ArmedTime, ulong TakeoffTime, byte ArmingState, byte LatestArmingReason, byte LatestDisarmingReason,
    ulong NavStateTimestamp, byte NavStateUserIntention, byte NavState);

[RosMessage("px4_msgs/msg/VehicleLandDetected")]
internal sealed record VehicleLandDetected(ulong Timestamp, bool Freefall, bool GroundContact, bool MaybeLanded, bool Landed);

/// <summary>Up to 1.16.</summary>
[RosMessage("px4_msgs/msg/HomePosition")]
internal sealed record HomePosition116(
    ulong Timestamp, double Lat, double Lon, float Alt, float X, float Y, float Z, float Yaw,
    bool ValidAlt, bool ValidHpos, bool ValidLpos);

[RosMessage("px4_msgs/msg/HomePosition")]
internal sealed record HomePosition(
    ulong Timestamp, double Lat, double Lon, float Alt, float X, float Y, float Z, float Roll, float Pitch, float Yaw,
    bool ValidAlt, bool ValidHpos, bool ValidLpos);

/// <summary>Up to 1.15.</summary>
[RosMessage("px4_msgs/msg/BatteryStatus")]
internal sealed record BatteryStatus115(
    ulong Timestamp, bool Connected, float VoltageV, float VoltageFilteredV, float CurrentA, float CurrentFilteredA, float CurrentAverageA,
    float DischargedMah, float Remaining);

[RosMessage("px4_msgs/msg/BatteryStatus")]
internal sealed record BatteryStatus(
    ulong Timestamp, bool Connected, float VoltageV, float CurrentA, float CurrentAverageA, float DischargedMah, float Remaining);

[RosMessage("px4_msgs/msg/VehicleLocalPosition")]
internal sealed record VehicleLocalPosition114(
    LocalMotion Motion, float DeltaHeading, byte HeadingResetCounter, bool HeadingGoodForControl, LocalReference Reference);

[RosMessage("px4_msgs/msg/VehicleLocalPosition")]
internal sealed record VehicleLocalPosition(
    LocalMotion Motion, float HeadingVar, float UnaidedHeading, float DeltaHeading, byte HeadingResetCounter, bool HeadingGoodForControl,
    float TiltVar, LocalReference Reference);

/// <summary>The start of VehicleLocalPosition, which every release shares.</summary>
[RosMessage("px4_msgs/msg/LocalMotion")]
internal sealed record LocalMotion(
    ulong Timestamp, ulong TimestampSample, bool XyValid, bool ZValid, bool VXyValid, bool VZValid, float X, float Y, float Z,
    float DeltaX, float DeltaY, byte XyResetCounter, float DeltaZ, byte ZResetCounter, float Vx, float Vy, float Vz, float ZDeriv,
    float DeltaVx, float DeltaVy, byte VxyResetCounter, float DeltaVz, byte VzResetCounter, float Ax, float Ay, float Az, float Heading);

/// <summary>The part of VehicleLocalPosition that ties the local frame to the Earth.</summary>
[RosMessage("px4_msgs/msg/LocalReference")]
internal sealed record LocalReference(bool XyGlobal, bool ZGlobal, ulong RefTimestamp, double RefLat, double RefLon);

using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Autopilots;

/// <summary>Where the vehicle should be, and how that point is moving. Without the latter an autopilot lags, and then overshoots.</summary>
internal readonly record struct Setpoint(YawPose Pose, Vector3 Velocity = default, Vector3 Acceleration = default);

using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.CmdVel;

/// <summary>The feedback law that takes a body to one goal and keeps it there.</summary>
internal interface ISteering
{
    /// <param name="present">The last command, from which the next may differ only by the acceleration limits.</param>
    Velocity Steer(YawPose pose, Velocity present, SteeringStep step);
}

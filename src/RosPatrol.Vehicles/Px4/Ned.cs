using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Px4;

/// <summary>PX4's north, east, down, with a heading clockwise from north. The only place that converts to and from ROS's ENU.</summary>
internal readonly record struct Ned(float North, float East, float Down, float Heading = 0)
{
    public bool IsFinite => float.IsFinite(North + East + Down + Heading);

    public Position Position => new(East, North, -Down);

    public YawPose Pose => new(Position, YawPose.Wrap((Math.PI / 2) - Heading));

    /// <summary>This as a change of pose, in which the heading is a turn and not a direction.</summary>
    public YawPose Change => new(Position, -Heading);

    public static float[] Components(Vector3 enu) => [(float)enu.Y, (float)enu.X, (float)-enu.Z];

    public static Ned From(YawPose enu) =>
        new((float)enu.Position.Y, (float)enu.Position.X, (float)-enu.Position.Z, (float)YawPose.Wrap((Math.PI / 2) - enu.Yaw));
}

using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles.Motion;

namespace RosPatrol.Vehicles.Sensing;

internal static class PoseConversions
{
    public static Position ToPosition(this Point point) => new(point.X, point.Y, point.Z);

    public static YawPose ToYawPose(this Pose pose) => new(pose.Position.ToPosition(), pose.Orientation.Yaw);

    public static Pose ToPose(this YawPose pose) =>
        new(new Point(pose.Position.X, pose.Position.Y, pose.Position.Z), Quaternion.FromYaw(pose.Yaw));

    public static YawPose Apply(this Transform transform, YawPose pose) => transform.Apply(pose.ToPose()).ToYawPose();

    /// <summary>The pose with a unit quaternion; null if a number in it is not finite or its quaternion is zero.</summary>
    public static Pose? Checked(this Pose pose)
    {
        var (x, y, z, w) = pose.Orientation;
        var length = Math.Sqrt((x * x) + (y * y) + (z * z) + (w * w));
        return double.IsFinite(pose.Position.X + pose.Position.Y + pose.Position.Z + length) && length > 0
            ? pose with { Orientation = new Quaternion(x / length, y / length, z / length, w / length) }
            : null;
    }
}

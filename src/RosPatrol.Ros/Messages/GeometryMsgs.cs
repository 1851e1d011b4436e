namespace RosPatrol.Ros.Messages;

[RosMessage("geometry_msgs/msg/Point")]
public readonly record struct Point(double X, double Y, double Z);

[RosMessage("geometry_msgs/msg/Vector3")]
public readonly record struct Vector3(double X, double Y, double Z);

[RosMessage("geometry_msgs/msg/Quaternion")]
public readonly record struct Quaternion(double X, double Y, double Z, double W)
{
    public static Quaternion Identity => new(0, 0, 0, 1);

    /// <summary>The heading in radians, anticlockwise from the x axis.</summary>
    public double Yaw => Math.Atan2(2 * ((W * Z) + (X * Y)), (W * W) + (X * X) - (Y * Y) - (Z * Z));

    public static Quaternion FromYaw(double radians) => new(0, 0, Math.Sin(radians / 2), Math.Cos(radians / 2));
}

[RosMessage("geometry_msgs/msg/Pose")]
public readonly record struct Pose(Point Position, Quaternion Orientation);

[RosMessage("geometry_msgs/msg/Twist")]
public readonly record struct Twist(Vector3 Linear, Vector3 Angular);

[RosMessage("geometry_msgs/msg/Transform")]
public readonly record struct Transform(Vector3 Translation, Quaternion Rotation)
{
    public static Transform Identity => new(default, Quaternion.Identity);
}

[RosMessage("geometry_msgs/msg/PointStamped")]
public sealed record PointStamped(Header Header, Point Point);

[RosMessage("geometry_msgs/msg/PoseStamped")]
public sealed record PoseStamped(Header Header, Pose Pose);

[RosMessage("geometry_msgs/msg/TwistStamped")]
public sealed record TwistStamped(Header Header, Twist Twist);

[RosMessage("geometry_msgs/msg/TransformStamped")]
internal sealed record TransformStamped(Header Header, string ChildFrameId, Transform Transform);

[RosMessage("geometry_msgs/msg/PoseWithCovariance")]
public sealed record PoseWithCovariance(Pose Pose, [FixedLength(36)] IReadOnlyList<double> Covariance)
{
    public PoseWithCovariance(Pose pose)
        : this(pose, new double[36])
    {
    }
}

[RosMessage("geometry_msgs/msg/TwistWithCovariance")]
public sealed record TwistWithCovariance(Twist Twist, [FixedLength(36)] IReadOnlyList<double> Covariance)
{
    public TwistWithCovariance(Twist twist)
        : this(twist, new double[36])
    {
    }
}

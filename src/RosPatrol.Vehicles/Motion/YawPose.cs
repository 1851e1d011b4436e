using RosPatrol.Planning.Travel;

namespace RosPatrol.Vehicles.Motion;

/// <summary>A position and a heading, in radians counter-clockwise from the frame's x axis.</summary>
internal readonly record struct YawPose(Position Position, double Yaw)
{
    public static YawPose operator +(YawPose pose, YawPose change) => Sum(pose, change, 1);

    public static YawPose operator -(YawPose pose, YawPose earlier) => Sum(pose, earlier, -1);

    /// <summary>The same angle within plus or minus pi.</summary>
    public static double Wrap(double angle) => Math.IEEERemainder(angle, Math.Tau);

    public double BearingTo(Position target) => Math.Atan2(target.Y - Position.Y, target.X - Position.X);

    public YawPose Raised(double metres) => this with { Position = Position with { Z = Position.Z + metres } };

    private static YawPose Sum(YawPose a, YawPose b, int sign) => new(
        new Position(a.Position.X + (sign * b.Position.X), a.Position.Y + (sign * b.Position.Y), a.Position.Z + (sign * b.Position.Z)),
        Wrap(a.Yaw + (sign * b.Yaw)));
}

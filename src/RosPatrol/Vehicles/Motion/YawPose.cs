using RosPatrol.Planning.Travel;

namespace RosPatrol.Vehicles.Motion;

/// <summary>A position and a heading, in radians counter-clockwise from the frame's x axis.</summary>
internal readonly record struct YawPose(Position Position, double Yaw)
{
    /// <summary>The same angle within plus or minus pi.</summary>
    public static double Wrap(double angle) => Math.IEEERemainder(angle, Math.Tau);

    public double BearingTo(Position target) => Math.Atan2(target.Y - Position.Y, target.X - Position.X);

    public YawPose Raised(double metres) => this with { Position = Position with { Z = Position.Z + metres } };
}

namespace RosPatrol.Formats.Units;

/// <summary>A heading is degrees clockwise from north. A yaw is radians anticlockwise from east.</summary>
internal static class Compass
{
    // Rounding drops the noise of a trip through radians, so that a whole heading is written as a whole yaw.
    public static double ToYaw(double heading) => Math.Round(Math.IEEERemainder(90 - heading, 360), 9) * Math.PI / 180;

    public static double ToHeading(double yaw) => Math.Round(Math.IEEERemainder(90 - double.RadiansToDegrees(yaw), 360) + 360, 6) % 360;
}

namespace RosPatrol.Ros.Messages;

/// <summary>An instant since the Unix epoch, or since a simulation began. Zero means "not set".</summary>
[RosMessage("builtin_interfaces/msg/Time")]
public readonly record struct Time(int Sec, uint Nanosec)
{
    public double TotalSeconds => Sec + (Nanosec / 1e9);

    internal long TotalNanoseconds => (Sec * 1_000_000_000L) + Nanosec;

    public static Time FromSeconds(double seconds) => FromNanoseconds((long)Math.Round(seconds * 1e9));

    public static Time FromDateTimeOffset(DateTimeOffset instant) =>
        FromNanoseconds((instant - DateTimeOffset.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick);

    /// <summary>Instants that ROS cannot express, such as those after January 2038, become the nearest one that it can.</summary>
    internal static Time FromNanoseconds(long nanoseconds)
    {
        var clamped = Math.Clamp(nanoseconds, new Time(int.MinValue, 0).TotalNanoseconds, new Time(int.MaxValue, 0).TotalNanoseconds);
        (var seconds, var rest) = Math.DivRem(clamped, 1_000_000_000L);
        return rest < 0 ? new((int)seconds - 1, (uint)(rest + 1_000_000_000L)) : new((int)seconds, (uint)rest);
    }
}

[RosMessage("builtin_interfaces/msg/Duration")]
public readonly record struct Duration(int Sec, uint Nanosec);

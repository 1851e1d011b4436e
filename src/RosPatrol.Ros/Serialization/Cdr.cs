using System.Diagnostics.CodeAnalysis;
using RosPatrol.Ros.Serialization;

namespace RosPatrol.Ros;

/// <summary>Converts between messages and the bytes that ROS 2 sends: plain CDR after a four-byte header.</summary>
public static class Cdr
{
    /// <summary>The size of the largest message that is accepted.</summary>
    internal const int MaxMessageBytes = 16 * 1024 * 1024;

    internal const int HeaderBytes = 4;
    internal const string TooLarge = "it is larger than the limit of 16 MiB";

    /// <summary>Reads either byte order and ignores bytes after the last field. No input makes it throw.</summary>
    public static bool TryDeserialize<T>(
        ReadOnlySpan<byte> bytes, [NotNullWhen(true)] out T? message, [NotNullWhen(false)] out string? problem)
    {
        var reader = new CdrReader(bytes);
        var read = reader.ReadValue<T>();
        problem = reader.Problem;
        message = problem is null ? read : default;
        return problem is null;
    }

    internal static byte[] Serialize<T>(T message)
    {
        using var writer = CdrWriter.Containing(message);
        return writer.Written.ToArray();
    }
}

using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros;

/// <summary>Everything that the client logs.</summary>
internal static partial class RosLog
{
    /// <summary>Counts a fault, and is true for the 1st, the 10th, the 100th and so on: a flood must not flood the log.</summary>
    public static bool CountAndTell(ref long counter)
    {
        var count = Interlocked.Increment(ref counter);
        while (count % 10 == 0)
        {
            count /= 10;
        }

        return count == 1;
    }

    [LoggerMessage(
        LogLevel.Warning, "Ignored a message on {Name} because {Problem} ({Count} so far). Does its sender use the same definition?")]
    public static partial void Malformed(this ILogger logger, string name, string problem, long count);

    [LoggerMessage(LogLevel.Error, "The callback for {Name} failed.")]
    public static partial void CallbackFailed(this ILogger logger, Exception exception, string name);

    [LoggerMessage(LogLevel.Warning, "Ignored a request to {Service} because {Reason} ({Count} so far).")]
    public static partial void RequestIgnored(this ILogger logger, string service, string reason, long count);

    [LoggerMessage(LogLevel.Warning, "Could not send {Bytes} bytes on {Name}: {Reason} ({Count} so far).")]
    public static partial void SendFailed(this ILogger logger, int bytes, string name, string reason, long count);

    [LoggerMessage(LogLevel.Error, "{Reason} ({Count} so far).")]
    public static partial void ReceiveFailed(this ILogger logger, string reason, long count);

    [LoggerMessage(
        LogLevel.Warning, "This domain mixes ROS 2 distributions that cannot read each other's node lists, so this node stays off them.")]
    public static partial void MixedDistributions(this ILogger logger);

    [LoggerMessage(LogLevel.Warning, "Ignored a transform because {Reason} ({Count} so far).")]
    public static partial void TransformIgnored(this ILogger logger, string reason, long count);
}

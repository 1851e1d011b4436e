using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using RosPatrol.Formats.Text;

namespace RosPatrol.Node.Hosting;

/// <summary>Writes log lines as every ROS 2 node does: <c>[INFO] [1700000000.123456] [patrol]: text</c>.</summary>
internal sealed class RosLogFormatter() : ConsoleFormatter("ros")
{
    /// <summary>The node's name after remapping, once there is a node.</summary>
    public string? NodeName { get; set; }

    public override void Write<TState>(in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var severity = logEntry.LogLevel switch
        {
            <= LogLevel.Debug => "DEBUG",
            LogLevel.Information => "INFO",
            LogLevel.Warning => "WARN",
            LogLevel.Error => "ERROR",
            _ => "FATAL",
        };
        var text = $"{logEntry.Formatter(logEntry.State, null)} {logEntry.Exception?.Message}".TrimEnd();
        var seconds = (DateTimeOffset.UtcNow - DateTimeOffset.UnixEpoch).TotalSeconds;
        textWriter.WriteLine($"[{severity}] [{seconds:F6}] [{NodeName ?? logEntry.Category}]: {UserText.Printable(text)}");
    }
}

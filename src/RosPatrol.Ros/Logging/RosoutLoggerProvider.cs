using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros;

/// <summary>Publishes log entries on <c>/rosout</c> under the node's name. The logger factory's filters decide which.</summary>
public sealed class RosoutLoggerProvider : ILoggerProvider, ILogger
{
    // Publishing can itself log, and that entry must not be published in turn.
    [ThreadStatic]
    private static bool _publishing;

    private readonly RosNode _node;
    private readonly Publisher<LogMessage>? _publisher;

    public RosoutLoggerProvider(RosNode node)
    {
        _node = node;
        var qos = Qos.Latched with { Depth = 1000, Lifespan = TimeSpan.FromSeconds(10) };
        _publisher = node.Arguments.LogToRosout ? node.CreatePublisher<LogMessage>("/rosout", qos) : null;
    }

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => _publisher is not null && logLevel != LogLevel.None;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel) || _publishing)
        {
            return;
        }

        _publishing = true;
        try
        {
            // As in every ROS 2 node, log entries carry the wall time even in a simulation.
            var text = exception is null ? formatter(state, null) : $"{formatter(state, exception)} {exception.Message}";
            _publisher?.Publish(new(_node.Clock.WallTime, Severity(logLevel), _node.LoggerName, text, "", "", 0));
        }
        finally
        {
            _publishing = false;
        }
    }

    public void Dispose() => _publisher?.Dispose();

    private static byte Severity(LogLevel level) => level switch
    {
        <= LogLevel.Debug => LogMessage.Debug,
        LogLevel.Information => LogMessage.Info,
        LogLevel.Warning => LogMessage.Warn,
        LogLevel.Error => LogMessage.Error,
        _ => LogMessage.Fatal,
    };
}

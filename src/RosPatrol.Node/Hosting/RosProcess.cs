using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using Microsoft.Extensions.Options;
using RosPatrol.Ros;

namespace RosPatrol.Node.Hosting;

/// <summary>A ROS node together with its log, which goes to standard error and to <c>/rosout</c>.</summary>
internal sealed class RosProcess : IDisposable
{
    private readonly LoggerFactory _loggers;

    /// <param name="showLog">False keeps the log off standard error, where something else is shown.</param>
    public RosProcess(string name, Middleware middleware, RosArguments arguments, bool showLog = true)
    {
        var formatter = new RosLogFormatter();
        _loggers = new LoggerFactory([], new LoggerFilterOptions { MinLevel = arguments.LogLevelFor(name) ?? LogLevel.Information });
        if (showLog && arguments.LogToConsole)
        {
            _loggers.AddProvider(OnStandardError(formatter));
        }

        try
        {
            Logger = _loggers.CreateLogger(name);
            Node = new RosNode(name, middleware, arguments, Logger);
            formatter.NodeName = Node.FullName.TrimStart('/').Replace('/', '.');
            _loggers.AddProvider(new RosoutLoggerProvider(Node));
        }
        catch
        {
            _loggers.Dispose();
            throw;
        }
    }

    public RosNode Node { get; }

    public ILogger Logger { get; }

    public void Dispose()
    {
        Node.Dispose();
        _loggers.Dispose();
    }

    private static ConsoleLoggerProvider OnStandardError(ConsoleFormatter formatter)
    {
        var setup = new ConfigureOptions<ConsoleLoggerOptions>(console =>
        {
            console.FormatterName = formatter.Name;
            console.LogToStandardErrorThreshold = LogLevel.Trace;

            // A terminal that nobody reads must not stop the robot.
            console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
        });
        var options = new OptionsFactory<ConsoleLoggerOptions>([setup], []);
        return new(new OptionsMonitor<ConsoleLoggerOptions>(options, [], new OptionsCache<ConsoleLoggerOptions>()), [formatter]);
    }
}

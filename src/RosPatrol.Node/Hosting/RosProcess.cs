using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;
using RosPatrol.Ros;

namespace RosPatrol.Node.Hosting;

/// <summary>A ROS node together with its log, which goes to standard error and to <c>/rosout</c>.</summary>
internal sealed class RosProcess : IDisposable
{
    private readonly ILoggerFactory _loggers;

    /// <param name="showLog">False keeps the log off standard error, where something else is shown.</param>
    public RosProcess(string name, Middleware middleware, RosArguments arguments, bool showLog = true)
    {
        var formatter = new RosLogFormatter();
        _loggers = LoggerFactory.Create(logging =>
        {
            logging.SetMinimumLevel(arguments.LogLevelFor(name) ?? LogLevel.Information);
            if (showLog && arguments.LogToConsole)
            {
                logging.Services.AddSingleton<ConsoleFormatter>(formatter);
                logging.AddConsole(console =>
                {
                    console.FormatterName = RosLogFormatter.FormatName;
                    console.LogToStandardErrorThreshold = LogLevel.Trace;

                    // A terminal that nobody reads must not stop the robot.
                    console.QueueFullMode = ConsoleLoggerQueueFullMode.DropWrite;
                });
            }
        });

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
}

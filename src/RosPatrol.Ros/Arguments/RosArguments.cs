using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Arguments;

namespace RosPatrol.Ros;

/// <summary>A command line's <c>--ros-args</c> sections, each of which ends at <c>--</c> or with the line.</summary>
public sealed class RosArguments
{
    private readonly List<string> _remaining = [];
    private readonly List<Remapping> _remappings = [];
    private readonly List<GivenParameter> _parameters = [];
    private readonly Dictionary<string, LogLevel> _logLevels = [];

    private RosArguments()
    {
    }

    /// <summary>The arguments that are the program's own.</summary>
    public IReadOnlyList<string> Remaining => _remaining;

    /// <summary>False after <c>--disable-stdout-logs</c>.</summary>
    public bool LogToConsole { get; private set; } = true;

    internal static RosArguments None { get; } = new();

    internal bool LogToRosout { get; private set; } = true;

    internal string? Enclave { get; private set; }

    internal IReadOnlyList<Remapping> Remappings => _remappings;

    /// <summary>Parses a whole command line, and reads the parameter files that it names.</summary>
    /// <exception cref="RosUsageException">An argument or a parameter file is bad.</exception>
    public static RosArguments Parse(IEnumerable<string> commandLine)
    {
        var result = new RosArguments();
        var rest = new Queue<string>(commandLine);
        var inSection = false;
        while (rest.TryDequeue(out var argument))
        {
            if (argument == "--ros-args" || (inSection && argument == "--"))
            {
                inSection = argument == "--ros-args";
            }
            else if (inSection)
            {
                result.Take(argument, rest);
            }
            else
            {
                result._remaining.Add(argument);
            }
        }

        return result;
    }

    /// <summary>What <c>--log-level</c> asks of the node that has this name before remapping; null if it says nothing.</summary>
    public LogLevel? LogLevelFor(string nodeName)
    {
        // As in rcutils, the logger a.b inherits from a, and that from the default, which has no name.
        var logger = new NodeNames(nodeName, _remappings).LoggerName;
        while (logger.Length > 0 && !_logLevels.ContainsKey(logger))
        {
            logger = logger[..Math.Max(logger.LastIndexOf('.'), 0)];
        }

        return _logLevels.TryGetValue(logger, out var level) ? level : null;
    }

    internal IEnumerable<GivenParameter> ParametersFor(string fullNodeName) =>
        _parameters.Where(parameter => parameter.IsFor(fullNodeName));

    private static LogLevel ParseLevel(string level) => level.ToUpperInvariant() switch
    {
        "DEBUG" => LogLevel.Debug,
        "INFO" or "UNSET" => LogLevel.Information,
        "WARN" => LogLevel.Warning,
        "ERROR" => LogLevel.Error,
        "FATAL" => LogLevel.Critical,
        _ => throw new RosUsageException($"'{level}' is not a log level: use debug, info, warn, error or fatal."),
    };

    private void Take(string flag, Queue<string> rest)
    {
        string Value() => rest.TryDequeue(out var value) ? value : throw new RosUsageException($"{flag} needs a value after it.");

        switch (flag)
        {
            case "-r" or "--remap":
                _remappings.Add(Remapping.Parse(Value()));
                break;
            case "-p" or "--param":
                _parameters.Add(ParameterYaml.ParseRule(Value()));
                break;
            case "--params-file":
                _parameters.AddRange(ParameterYaml.ReadFile(Value()));
                break;
            case "--log-level":
                var parts = Value().Split(":=", 2);
                _logLevels[parts.Length == 2 ? parts[0] : ""] = ParseLevel(parts[^1]);
                break;
            case "-e" or "--enclave":
                Enclave = Value();
                break;
            case "--enable-rosout-logs" or "--disable-rosout-logs":
                LogToRosout = flag == "--enable-rosout-logs";
                break;
            case "--enable-stdout-logs" or "--disable-stdout-logs":
                LogToConsole = flag == "--enable-stdout-logs";
                break;

            // These set up rcl's own log files, which this client does not write.
            case "--log-config-file" or "--log-file-name":
                _ = Value();
                break;
            case "--enable-external-lib-logs" or "--disable-external-lib-logs":
                break;
            default:
                throw new RosUsageException(flag.Contains(":=", StringComparison.Ordinal)
                    ? $"'{flag}' needs -p before it to set a parameter, or -r to remap a name."
                    : $"'{flag}' is not a ROS argument. Put the program's own arguments before --ros-args, or after --.");
        }
    }
}

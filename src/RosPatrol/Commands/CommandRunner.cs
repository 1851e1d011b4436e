using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using RosPatrol.Formats;
using RosPatrol.Ros;

namespace RosPatrol.Commands;

/// <summary>Runs a command line and turns its outcome into the exit status: 0 done, 2 bad input or usage, 1 anything else.</summary>
internal static class CommandRunner
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>Commands write to the <see cref="InvocationConfiguration"/>'s streams, so that a test can run one in its own process.</summary>
    public static async Task<int> RunAsync(Command root, string[] args, TextWriter? output = null, TextWriter? error = null)
    {
        error ??= Console.Error;
        try
        {
            var ros = Ros.RosArguments.Parse(args);

            // Without response files, a station may be called "@home".
            var parsed = root.Parse(ros.Remaining, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                return Report(BadInput, Usage(parsed));
            }

            return await parsed.InvokeAsync(new Invocation(ros)
            {
                Output = output ?? Console.Out,
                Error = error,
                EnableDefaultExceptionHandler = false,
                // Time for a vehicle to be left safe after Ctrl-C.
                ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
            });
        }
        catch (Exception bad) when (bad is BadInputException or RosUsageException)
        {
            return Report(BadInput, bad.Message);
        }
        catch (OperationCanceledException)
        {
            return Report(Failed, "interrupted.");
        }
        catch (Exception failure)
        {
            return Report(Failed, Environment.GetEnvironmentVariable("ROSPATROL_DEBUG") is null ? failure.Message : failure.ToString());
        }

        int Report(int status, string message)
        {
            error.WriteLine($"rospatrol: {message}");
            return status;
        }
    }

    /// <summary>The command line's <c>--ros-args</c>, which follow ROS's grammar and not ours.</summary>
    public static RosArguments RosArguments(this ParseResult parsed) => ((Invocation)parsed.InvocationConfiguration).Ros;

    /// <summary>Sets an action that computes for long. Ctrl-C reaches an action only once it has handed back its task.</summary>
    public static void SetLongAction(this Command command, Action<ParseResult, CancellationToken> action) =>
        command.SetAction((parsed, cancellation) => Task.Run(() => action(parsed, cancellation), CancellationToken.None));

    private static string Usage(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var path = string.Concat(parsed.Tokens.Where(token => token.Type == TokenType.Command).Select(token => $" {token.Value}"));
        var choices = command.Subcommands.Count == 0 ? "" : $" The commands are {string.Join(", ", command.Subcommands.Select(choice => choice.Name))}.";
        var ros = parsed.UnmatchedTokens.Any(token => token.Contains(":=", StringComparison.Ordinal)) ? " Parameters and remappings follow --ros-args." : "";
        return $"{string.Join(' ', parsed.Errors.Select(InPlainWords))}{choices}{ros} See 'rospatrol{path} --help'.";
    }

    // The library names the .NET type that it wanted, and does not name the argument that it misses.
    private static string InPlainWords(ParseError problem) =>
        problem.SymbolResult is ArgumentResult { Tokens: [], Parent: CommandResult } missing ? $"Required argument missing: {missing.Argument.Name}."
        : problem.Message.Split(" as expected type ") is [var start, var type]
            ? $"{start}: it takes a {(type.Contains("Int", StringComparison.Ordinal) ? "whole number, and not a huge one" : "number")}."
            : problem.Message;

    private sealed class Invocation(RosArguments ros) : InvocationConfiguration
    {
        public RosArguments Ros => ros;
    }
}

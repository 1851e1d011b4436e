using System.CommandLine;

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
        var configuration = new InvocationConfiguration
        {
            Output = output ?? Console.Out,
            Error = error ?? Console.Error,
            EnableDefaultExceptionHandler = false,
            // Time for a vehicle to be left safe after Ctrl-C.
            ProcessTerminationTimeout = TimeSpan.FromSeconds(15),
        };

        // Without response files, a station may be called "@home".
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            return Report(BadInput, $"{string.Join(' ', parsed.Errors.Select(e => e.Message))} See 'rospatrol --help'.");
        }

        try
        {
            return await parsed.InvokeAsync(configuration);
        }
        catch (BadInputException bad)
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
            configuration.Error.WriteLine($"rospatrol: {message}");
            return status;
        }
    }
}

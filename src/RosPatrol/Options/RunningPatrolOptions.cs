using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Units;
using RosPatrol.Node;
using RosPatrol.Node.Hosting;
using RosPatrol.Ros;

namespace RosPatrol.Options;

/// <summary>How a command finds the running patrol that it speaks to.</summary>
internal sealed class RunningPatrolOptions
{
    public const string NamespaceHint = "For one in a namespace, end the line with --ros-args -r __ns:=/NAME.";

    private readonly Option<int?> _demo = new("--demo")
    {
        Description = "Speak to the demo. A second demo on one machine prints the number to put here.",
        HelpName = "DOMAIN",
        Arity = ArgumentArity.ZeroOrOne,
        Recursive = true,
    };

    private readonly Option<string> _timeout = new("--timeout")
    {
        Description = "How long to wait for the patrol.",
        DefaultValueFactory = _ => "15s",
        Recursive = true,
    };

    public Command AddTo(Command command)
    {
        command.Add(_demo);
        command.Add(_timeout);
        return command;
    }

    public async Task WithPatrolAsync(ParseResult parsed, RosArguments ros, Func<PatrolClient, Task> work)
    {
        var patienceS = Quantity.Duration.ParseOption(parsed.GetRequiredValue(_timeout), _timeout.Name);
        var middleware = parsed.GetResult(_demo) is null ? Middleware.Choose() : (parsed.GetValue(_demo) ?? DemoNetwork.FirstDomain) switch
        {
            >= DemoNetwork.FirstDomain and <= DemoNetwork.LastDomain and var domain => Middleware.Loopback(domain),
            _ => throw new BadInputException($"--demo takes the domain that the demo printed, from {DemoNetwork.FirstDomain} to {DemoNetwork.LastDomain}."),
        };
        using var process = new RosProcess($"rospatrol_cli_{Environment.ProcessId}", middleware, ros);
        await work(new PatrolClient(process.Node, TimeSpan.FromSeconds(Math.Clamp(patienceS, 0, 86_400))));
    }
}

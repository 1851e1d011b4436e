using System.CommandLine;
using System.Text.Json;
using RosPatrol.Commands;

namespace RosPatrol.Tests;

/// <summary>What came of running a command in this process.</summary>
internal sealed record CommandResult(int Status, string Output, string Error)
{
    /// <summary>The output of a command that must have succeeded.</summary>
    public string Succeeded => Status == CommandRunner.Done ? Output : throw new InvalidOperationException($"Exit status {Status}: {Error}");

    public JsonElement Json => JsonElement.Parse(Succeeded);

    public static CommandResult Of(Command command, params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var status = CommandRunner.RunAsync(new RootCommand { command }, [command.Name, .. args], output, error).GetAwaiter().GetResult();
        return new CommandResult(status, output.ToString(), error.ToString());
    }

    /// <summary>Asserts that the input was refused as bad, by a message with all these parts.</summary>
    public void AssertRefused(params string[] parts)
    {
        Assert.True(Status == CommandRunner.BadInput, $"Exit status {Status}: {Error}");
        Assert.All(parts, part => Assert.Contains(part, Error[Error.IndexOf("rospatrol: ", StringComparison.Ordinal)..]));
    }
}

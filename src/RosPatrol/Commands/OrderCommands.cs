using System.CommandLine;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;
using RosPatrol.Options;
using RosPatrol.Views.Charts;

namespace RosPatrol.Commands;

/// <summary>The operator's four orders to a running patrol. One that the patrol turns down ends with status 1.</summary>
internal static class OrderCommands
{
    public static Command Pause() => Create("pause", CommandMessage.Pause, "Stops a running patrol's robot where it is.");

    public static Command Resume() =>
        Create("resume", CommandMessage.Resume, "Lets a running patrol go on after a pause, a recall or a take-over. An aircraft may then take off.");

    public static Command Skip() => Create("skip", CommandMessage.Skip, "Ends a running patrol's visit, and goes to the next station.");

    public static Command Home() => Create("home", CommandMessage.ReturnHome, "Sends a running patrol's robot home, until 'resume'.");

    private static Command Create(string name, string order, string description)
    {
        var options = new RunningPatrolOptions();
        var command = options.AddTo(new Command(name, $"{description} {RunningPatrolOptions.NamespaceHint}"));
        command.SetAction((parsed, cancellationToken) => options.WithPatrolAsync(parsed, parsed.RosArguments(), async patrol =>
        {
            var result = await patrol.CommandAsync(order, cancellationToken);
            var message = UserText.Printable(result.Message);
            parsed.InvocationConfiguration.Output.WriteLine(
                result.Accepted ? $"{Widgets.Sentence(message)}." : throw new InvalidOperationException($"{message}."));
        }));
        return command;
    }
}

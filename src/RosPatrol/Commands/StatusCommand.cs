using System.CommandLine;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Options;
using RosPatrol.Output;

namespace RosPatrol.Commands;

internal static class StatusCommand
{
    public static Command Create()
    {
        var json = new Option<bool>("--json") { Description = "Print JSON." };
        var options = new RunningPatrolOptions();
        var command = options.AddTo(new Command("status", $"Says what a running patrol is doing. {RunningPatrolOptions.NamespaceHint}") { json });
        command.SetAction((parsed, cancellationToken) => options.WithPatrolAsync(parsed, parsed.RosArguments(), async patrol =>
        {
            var (output, status) = (parsed.InvocationConfiguration.Output, await patrol.StatusAsync(cancellationToken));
            if (parsed.GetValue(json))
            {
                JsonOutput.Write(
                    output, new(status.State, status.Message, status.Station, status.HeldS, status.HoldRemainingS, status.Rounds), Printed.Json.StatusJson);
                return;
            }

            var toGo = status.HoldRemainingS > 0 ? $", {Readable.Duration(status.HoldRemainingS)} to go" : "";
            output.WriteLine($"{UserText.Printable(status.Message)}.");
            output.Write(status.Station == "" ? "" : $"Visit to {UserText.Printable(status.Station)}: {Readable.Duration(status.HeldS)} watched{toGo}. ");
            output.WriteLine($"{Readable.Count((long)status.Rounds, "round")} since the node started.");
        }));
        return command;
    }
}

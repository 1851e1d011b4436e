using System.CommandLine;
using RosPatrol.Formats.Units;
using RosPatrol.Storage;

namespace RosPatrol.Commands;

internal static class BackupCommand
{
    public static Command Create()
    {
        var log = new Argument<string>("LOG") { Description = "The patrol's log. It may be in use." };
        var copy = new Argument<string>("COPY") { Description = "The file to write. An earlier copy is replaced." };
        var command = new Command("backup", "Copies a log safely into one file, also while its node is running.") { log, copy };
        command.SetAction(parsed =>
        {
            var target = parsed.GetRequiredValue(copy);
            var visits = LogBackup.Write(parsed.GetRequiredValue(log), target);
            parsed.InvocationConfiguration.Output.WriteLine($"Copied the log, with {Readable.Count(visits, "visit")}, to {target}.");
        });
        return command;
    }
}

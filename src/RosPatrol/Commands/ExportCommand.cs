using System.CommandLine;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Options;
using RosPatrol.Storage;
using RosPatrol.Storage.Export;

namespace RosPatrol.Commands;

internal static class ExportCommand
{
    public static Command Create() => new("export", "Writes a plan or a log in formats that other programs read.")
    {
        Table("events", "Every event in a log.", LogTable.Events),
        Table("visits", "Every visit in a log, with its time watched and its count.", LogTable.Visits),
        Table("rates", "Each station's learned rate, with its 95% interval.", log => LogTable.Rates(LoggedMission.Read(log).Planner)),
        Mission(),
        ExportPlanCommand.Create(),
    };

    private static Command Table(string name, string description, Func<LogDatabase, LogTable> read)
    {
        var (path, output) = (LogArgument(), new OutputOption());
        var format = new FormatOption("csv", "json");
        var command = new Command(name, description) { path, output, format };
        command.SetAction(parsed =>
        {
            var (source, asJson) = (parsed.GetRequiredValue(path), format.Read(parsed, output) == "json");
            return LogDatabase.Read(source, new Notes(parsed.InvocationConfiguration.Error), log =>
            {
                var table = read(log);
                output.Write(parsed, [source], asJson ? table.WriteJson : table.WriteCsv);
                return CommandRunner.Done;
            });
        });
        return command;
    }

    private static Command Mission()
    {
        var (path, output) = (LogArgument(), new OutputOption());
        var command =
            new Command("mission", "The running mission with its live edits and learned rates, as a mission file.") { path, output };
        command.SetAction(parsed =>
        {
            var (source, notes) = (parsed.GetRequiredValue(path), new Notes(parsed.InvocationConfiguration.Error));
            var logged = LogDatabase.Read(source, notes, LoggedMission.Read);
            notes.Add(
                logged.File.MissingMapFile is { } map
                    ? $"the map {map} cannot be read here. Correct 'travel.map' or 'travel.keepout' before using the mission."
                    : null);
            var folder = parsed.GetValue(output) is { Length: > 0 } target ? Path.GetDirectoryName(Path.GetFullPath(target)) : null;
            var mission = logged.WithLearnedRates() with { Travel = logged.File.MissingMap ?? logged.File.Mission.Travel };
            output.Write(parsed, [source], writer => writer.Write(MissionWriter.ToYaml(mission, folder)));
        });
        return command;
    }

    private static Argument<string> LogArgument() => new("LOG") { Description = "The patrol's log. It may be in use." };
}

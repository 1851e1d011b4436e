using System.CommandLine;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Options;
using RosPatrol.Storage;
using RosPatrol.Views.Reports;

namespace RosPatrol.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        var input = new Argument<string>("MISSION|LOG") { Description = "A mission file, or a patrol's log, which may be in use." };
        var output = new OutputOption();
        var robot = new RobotOption();
        var command = new Command("report", "Writes one self-contained HTML page on a mission's plan, or on what a patrol has logged.")
        {
            input, output, robot,
        };
        var search = new SearchOptions(command);
        command.SetLongAction((parsed, cancellation) =>
        {
            var (path, notes) = (parsed.GetRequiredValue(input), new Notes(parsed.InvocationConfiguration.Error));
            var html = SqliteFile.Is(path) ? LogDatabase.Read(path, notes, log => new LogReport(log).ToHtml()) : OfMission();
            output.Write(parsed, [path, $"{path}-wal", $"{path}-shm"], writer => writer.Write(html));

            string OfMission()
            {
                var file = robot.Apply(parsed, MissionFile.Load(path, notes), cancellation);
                return new MissionReport(Path.GetFileName(path), search.Plan(parsed, file, cancellation)).ToHtml();
            }
        });
        return command;
    }
}

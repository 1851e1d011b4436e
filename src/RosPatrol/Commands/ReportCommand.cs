using System.CommandLine;
using RosPatrol.Files;
using RosPatrol.Missions;
using RosPatrol.Plans;
using RosPatrol.Reports;

namespace RosPatrol.Commands;

internal static class ReportCommand
{
    public static Command Create()
    {
        var input = new Argument<string>("MISSION|LOG") { Description = "A mission file, or a patrol's log, which may be in use." };
        var output = new OutputOption();
        var command = new Command("report", "Writes one self-contained HTML page on a mission's plan, or on what a patrol has logged.") { input, output };
        var search = new SearchOptions(command);
        command.SetAction((parsed, cancellation) =>
        {
            var path = parsed.GetRequiredValue(input);
            var html = SqliteFile.Is(path) ? LogReport.ToHtml(path) : OfMission();
            output.Write(parsed, [path, $"{path}-wal", $"{path}-shm"], writer => writer.Write(html));
            return Task.CompletedTask;

            string OfMission()
            {
                var file = MissionFile.Load(path);
                new Notes(parsed.InvocationConfiguration.Error).Add(file.Assumption);
                return new MissionReport(Path.GetFileName(path), search.Plan(parsed, file, cancellation)).ToHtml();
            }
        });
        return command;
    }
}

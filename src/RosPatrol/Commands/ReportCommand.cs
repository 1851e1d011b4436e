using System.CommandLine;
using RosPatrol.Formats;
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
        var inputs = new Argument<string[]>("MISSION|LOG")
        {
            Description = "A mission file, a patrol's log, or the logs of several robots. A log may be in use.",
            Arity = ArgumentArity.OneOrMore,
        };
        var output = new OutputOption();
        var robot = new RobotOption();
        var command = new Command("report", "Writes one self-contained HTML page on a mission's plan, or on what patrols have logged.")
        {
            inputs, output, robot,
        };
        var search = new SearchOptions(command);
        command.SetLongAction((parsed, cancellation) =>
        {
            var (paths, notes) = (parsed.GetRequiredValue(inputs), new Notes(parsed.InvocationConfiguration.Error));
            if (parsed.GetValue(robot) is not null && paths.Any(SqliteFile.Is))
            {
                throw new BadInputException($"{robot.Name} picks a share of a mission. For one robot's results, name its log alone.");
            }

            var html = paths is not [var only] ? new FleetReport([.. paths.Select(OfRobot)]).ToHtml()
                : SqliteFile.Is(only) ? LogDatabase.Read(only, notes, log => new LogReport(log).ToHtml())
                : OfMission(only);
            output.Write(parsed, paths, writer => writer.Write(html));

            RobotLog OfRobot(string path) => File.Exists(path) && !SqliteFile.Is(path)
                ? throw new BadInputException($"{path} is not a log. A report is on one mission, or on logs alone.")
                : LogDatabase.Read(path, notes, log => new RobotLog(log));

            string OfMission(string path)
            {
                var file = robot.Apply(parsed, MissionFile.Load(path, notes), cancellation);
                return new MissionReport(Path.GetFileName(path), search.Plan(parsed, file, cancellation)).ToHtml();
            }
        });
        return command;
    }
}

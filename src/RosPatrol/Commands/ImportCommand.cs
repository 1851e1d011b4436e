using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Import;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Options;

namespace RosPatrol.Commands;

internal static class ImportCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "A station table (CSV, TSV), GeoJSON, GPX, a QGroundControl .plan, a .waypoints file or Nav2's waypoint YAML.",
        };
        var output = new OutputOption();
        var speed = new Option<string>("--speed") { Description = "The cruising speed, as in 5 or 18km/h." };
        var altitude = new Option<string>("--altitude") { Description = "One height above home for all stations, in place of the file's." };
        var events = new Option<string[]>("--events")
        {
            Description = "Logs of past events, with a station and a time in each row, to work out the rates from.",
            HelpName = "CSV",
            AllowMultipleArgumentsPerToken = true,
        };
        var merge =
            new Option<string>("--merge") { Description = "Records closer than this are one event, as in 30min.", HelpName = "TIME" };
        var deployments = new Option<string>("--deployments")
        {
            Description = "When each station's detector was working: a table of station, start and end.",
            HelpName = "CSV",
        };
        var command = new Command("import", "Makes a mission from a list of stations or a waypoint file.")
        {
            file, output, speed, altitude, events, merge, deployments,
        };
        var tables = new TableOptions(command, readsNumbers: true);
        command.SetAction(parsed =>
        {
            var logs = parsed.GetValue(events) ?? [];
            var settings = new ImportSettings
            {
                Speed = Measure(speed, Quantity.Speed),
                Altitude = Measure(altitude, Quantity.Length),
                MergeS = Measure(merge, Quantity.Duration) ?? 0,
                EventLogs = logs,
                Deployments = parsed.GetValue(deployments),
                Tables = tables.Read(parsed) with { Shared = logs.Length > 0 },
            };
            Run(parsed, parsed.GetRequiredValue(file), settings, output);

            double? Measure(Option<string> option, Quantity quantity) =>
                parsed.GetValue(option) is { } text ? quantity.ParseOption(text, option.Name) : null;
        });
        return command;
    }

    private static void Run(ParseResult parsed, string path, ImportSettings settings, OutputOption output)
    {
        if (settings is { Deployments: not null, EventLogs: [] })
        {
            throw new BadInputException("--deployments is for working out rates, so it needs --events too.");
        }

        var mission =
            Importer.Import(TextFile.Read(path, settings.Tables.CodePage), settings, new Notes(parsed.InvocationConfiguration.Error));
        output.Write(parsed, [path, settings.Deployments, .. settings.EventLogs], writer => writer.Write(MissionWriter.ToYaml(mission)));
        if (parsed.GetValue(output) is { } written)
        {
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Wrote {Readable.Count(mission.Stations.Length, "station")} to {written}. Next: rospatrol plan {written}");
        }
    }
}

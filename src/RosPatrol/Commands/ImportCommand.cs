using System.CommandLine;
using RosPatrol.Formats.EventLogs;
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
            Description = "A table (CSV, .xlsx, Litchi), GeoJSON, KML, KMZ, GPX, a .plan or .waypoints file, Nav2's waypoints or route graph, "
                + "or a download of Camtrap DP or Wildlife Insights.",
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
        var elevation = new Option<string>("--home-elevation")
        {
            Description = "Home's height above sea level, for a file whose heights are above sea level.",
            HelpName = "METRES",
        };
        var frame = new Option<string>("--frame") { Description = "The ROS frame, as in map, when GeoJSON or WKT is in its metres.", HelpName = "NAME" };
        var skip = new Option<string[]>("--skip") { Description = "A station to leave out. May be repeated.", HelpName = "NAME" };
        var command = new Command("import", "Makes a mission from a list of stations or a waypoint file.")
        {
            file, output, speed, altitude, elevation, frame, skip, events, merge,
        };
        var tables = new TableOptions(command, readsNumbers: true);
        command.SetAction(parsed =>
        {
            var settings = new ImportSettings
            {
                Speed = Measure(speed, Quantity.Speed),
                Altitude = Measure(altitude, Quantity.Length),
                MergeS = Measure(merge, Quantity.Duration) ?? 0,
                HomeElevation = Measure(elevation, Quantity.Length),
                Frame = parsed.GetValue(frame),
                Skipped = parsed.GetValue(skip) ?? [],
                EventLogs = parsed.GetValue(events) ?? [],
                Tables = tables.Read(parsed),
            };
            Run(parsed, parsed.GetRequiredValue(file), settings, output);

            double? Measure(Option<string> option, Quantity quantity) =>
                parsed.GetValue(option) is { } text ? quantity.ParseOption(text, option.Name) : null;
        });
        return command;
    }

    private static void Run(ParseResult parsed, string path, ImportSettings settings, OutputOption output)
    {
        var mission = Importer.Import(path, settings, new Notes(parsed.InvocationConfiguration.Error));
        string?[] named = [path, settings.Tables.Deployments, .. settings.EventLogs];
        output.Write(parsed, named.OfType<string>().SelectMany(SurveyFiles.TablesBehind), writer => writer.Write(MissionWriter.ToYaml(mission)));
        if (parsed.GetValue(output) is { } written)
        {
            parsed.InvocationConfiguration.Output.WriteLine(
                $"Wrote {Readable.Count(mission.Stations.Length, "station")} to {written}. Next: rospatrol plan {written}");
        }
    }
}

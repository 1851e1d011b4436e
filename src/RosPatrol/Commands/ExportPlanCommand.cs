using System.CommandLine;
using RosPatrol.Formats.Export;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Options;
using RosPatrol.Planning.Policies;
using RosPatrol.Storage;
using RosPatrol.Views.Assessment;

namespace RosPatrol.Commands;

internal static class ExportPlanCommand
{
    public static Command Create()
    {
        var path = new Argument<string>("MISSION|LOG") { Description = "A mission, or a log for its mission with the learned rates." };
        var output = new OutputOption();
        var format = new FormatOption("geojson", "kml", "kmz", "plan", "waypoints");
        var ground = new Option<bool>("--ground") { Description = "For a rover or a boat: no take-off and no heights." };
        var firmware = new Option<string>("--autopilot") { Description = "By default px4 for an aircraft's .plan, and otherwise ardupilot." };
        firmware.AcceptOnlyFromAmong("px4", "ardupilot");
        var robot = new RobotOption();
        var command = new Command("plan", "The plan as GeoJSON or KML, or as a looping mission for an autopilot with no companion computer.")
        {
            path, output, format, ground, firmware, robot,
        };
        var search = new SearchOptions(command);
        command.SetLongAction((parsed, cancellation) =>
        {
            var notes = new Notes(parsed.InvocationConfiguration.Error);
            var (source, kind, flies) = (parsed.GetRequiredValue(path), format.Read(parsed, output), !parsed.GetValue(ground));
            var file = robot.Apply(parsed, Read(source, notes), cancellation);
            var isForAutopilot = kind is "plan" or "waypoints";
            if (isForAutopilot && file.Mission.Policy is FeedbackSettings or AdaptiveSettings)
            {
                notes.Add("an autopilot cannot leave on an event, so the holds are those of the cyclic policy.");
                file = file with { Mission = file.Mission with { Policy = new CyclicSettings() } };
            }

            var autopilot = new Autopilot(IsArduPilot: parsed.GetValue(firmware) is { } name ? name != "px4" : kind != "plan" || !flies, flies);
            notes.Add(isForAutopilot && parsed.GetValue(firmware) is null ? $"the mission is written for {autopilot.Name}; --autopilot chooses." : null);
            var planner = search.Plan(parsed, file, cancellation);
            var placed = new PlacedPlan(planner, source);
            if (isForAutopilot && flies)
            {
                placed.CheckHeights(notes);
            }

            if (kind == "kmz")
            {
                output.WriteBytes(parsed, [source], stream => KmlPlan.WriteZipped(stream, placed));
            }
            else
            {
                output.Write(parsed, [source], kind switch
                {
                    "geojson" => writer => GeoJsonPlan.Write(writer, placed),
                    "kml" => writer => KmlPlan.Write(writer, placed),
                    "plan" => writer => AutopilotFiles.WritePlan(writer, placed, autopilot, notes),
                    _ => writer => AutopilotFiles.WriteWaypoints(writer, placed, autopilot, notes),
                });
            }

            notes.WarnOfEach(PlanWarnings.Of(planner));
        });
        return command;
    }

    private static MissionFile Read(string path, Notes notes)
    {
        if (!SqliteFile.Is(path))
        {
            return MissionFile.Load(path, notes);
        }

        var logged = LogDatabase.Read(path, notes, LoggedMission.Read);
        notes.Add(logged.File.MissingMapFile is { } map ? $"the map {map} cannot be read here, so travel is by straight lines." : null);
        return logged.File with { Mission = logged.WithLearnedRates() };
    }
}

using System.CommandLine;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Options;
using RosPatrol.Output;
using RosPatrol.Views.Assessment;

namespace RosPatrol.Commands;

internal static class PlanCommand
{
    public static Command Create()
    {
        var mission = new Argument<string>("MISSION") { Description = "The mission file." };
        var json = new Option<bool>("--json") { Description = "Print the plan as JSON." };
        var command = new Command("plan", "Shows the order, the holds and the delays to expect, beside what equal holds would give.")
        {
            mission, json,
        };
        var search = new SearchOptions(command);
        command.SetLongAction((parsed, cancellation) =>
        {
            var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            var file = MissionFile.Load(parsed.GetRequiredValue(mission), new Notes(error));
            var planner = search.Plan(parsed, file, cancellation);
            if (parsed.GetValue(json))
            {
                PlanJson.Write(output, planner);
            }
            else
            {
                PlanText.Write(output, planner);
            }

            PlanWarnings.Write(error, planner);
        });
        return command;
    }
}

using System.CommandLine;
using RosPatrol.Files;
using RosPatrol.Missions;
using RosPatrol.Plans;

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

        // Ctrl-C is passed on only once the action has handed back its task.
        command.SetAction((parsed, cancellation) => Task.Run(() =>
        {
            var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            var notes = new Notes(error);
            var file = MissionFile.Load(parsed.GetRequiredValue(mission));
            notes.Add(file.Assumption);
            var planner = search.Plan(parsed, file, cancellation);
            var outlook = PlanOutlook.Of(planner);
            if (parsed.GetValue(json))
            {
                PlanJson.Write(output, planner.Plan);
            }
            else
            {
                PlanText.Write(output, planner, outlook);
            }

            PlanWarnings.Write(error, planner, outlook);
        }, CancellationToken.None));
        return command;
    }
}

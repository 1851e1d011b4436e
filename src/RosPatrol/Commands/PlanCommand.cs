using System.CommandLine;
using RosPatrol.Executive.Fleets;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Options;
using RosPatrol.Output;
using RosPatrol.Planning.Tours;
using RosPatrol.Views.Assessment;

namespace RosPatrol.Commands;

internal static class PlanCommand
{
    public static Command Create()
    {
        var mission = new Argument<string>("MISSION") { Description = "The mission file." };
        var json = new Option<bool>("--json") { Description = "Print the plan as JSON." };
        var robots = new RobotsOption();
        var upTo = new RobotsOption("--up-to") { Description = "Also show the worst delay with each number of robots up to this." };
        var command = new Command("plan", "Shows the order, the holds and the delays to expect, beside what equal holds would give.")
        {
            mission, json, robots, upTo,
        };
        var search = new SearchOptions(command);
        command.SetLongAction((parsed, cancellation) =>
        {
            var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
            var notes = new Notes(error);
            var (file, most) = (MissionFile.Load(parsed.GetRequiredValue(mission), notes), upTo.Read(parsed));
            var asked = robots.Apply(parsed, file);
            var fleet = asked.Mission.Robots.IsEmpty ? null : asked.PlanFleet(search.Read(parsed), cancellation);
            var planner = fleet is null ? search.Plan(parsed, file, cancellation) : null;
            var sizes = most is null ? null : PlansBySize(file.Mission, most.Value, error, cancellation);
            if (parsed.GetValue(json))
            {
                PlanJson.Write(output, (fleet is null ? PlanJson.Of(planner!) : PlanJson.Of(fleet)).With(sizes));
            }
            else
            {
                WriteText(output, planner, fleet, sizes);
            }

            notes.WarnOfEach(fleet is null ? PlanWarnings.Of(planner!) : PlanWarnings.Of(fleet));
        });
        return command;
    }

    private static void WriteText(TextWriter output, Planner? planner, FleetPlan? fleet, IReadOnlyList<PatrolPlan?>? sizes)
    {
        if (fleet is null)
        {
            PlanText.Write(output, planner!);
        }
        else
        {
            FleetText.Write(output, fleet);
        }

        if (sizes is not null)
        {
            FleetText.WriteSizes(output, sizes);
        }
    }

    private static List<PatrolPlan?> PlansBySize(Mission mission, int most, TextWriter error, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(error, "Splitting");
        var plans = new List<PatrolPlan?>();
        for (var count = 1; count <= most; count++)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                plans.Add(FleetPlan.Of(mission.WithRobots(count), new TourOptions(), cancellation).Whole());
            }
            catch (MissionException)
            {
                plans.Add(null);
            }

            progress.Advance(1.0 / most);
        }

        return plans;
    }
}

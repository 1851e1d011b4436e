using System.CommandLine;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Options;

/// <summary>Picks one robot's share of a fleet's mission, for a command that works on a single patrol.</summary>
internal sealed class RobotOption : Option<string>
{
    public RobotOption()
        : base("--robot")
    {
        Description = "For a mission with robots: the one whose share is meant.";
        HelpName = "NAME";
    }

    public MissionFile Apply(ParseResult parsed, MissionFile file, CancellationToken cancellation)
    {
        var (name, names) = (parsed.GetValue(this), file.Mission.Robots.Select(robot => robot.Name).ToArray());
        return (name, names) switch
        {
            (null, []) => file,
            (_, []) => throw new BadInputException($"{Name}: the mission has no robots. Leave the option out."),
            _ when !names.Contains(name) => throw new BadInputException($"the mission is split among robots, so name one with {Name}: {Notes.List(names)}."),
            _ => file with { Mission = file.PlanFleet(new TourOptions(), cancellation).Robots[Array.IndexOf(names, name)].Planner.Mission },
        };
    }
}

using System.CommandLine;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;

namespace RosPatrol.Options;

/// <summary>A number of robots.</summary>
internal sealed class RobotsOption : Option<int?>
{
    public RobotsOption(string name = "--robots")
        : base(name)
    {
        Description = "Split the stations among this many robots: the mission's own first, then ones with its general settings.";
        HelpName = "N";
    }

    public int? Read(ParseResult parsed, int most = FleetMissions.MaxRobots) => parsed.GetValue(this) is var count && (count < 1 || count > most)
        ? throw new BadInputException($"{Name}: give a number from 1 to {most}.")
        : count;

    /// <summary>The mission with so many robots; as it is when the option is not given.</summary>
    public MissionFile Apply(ParseResult parsed, MissionFile file) => Read(parsed) is { } count ? file with { Mission = file.Mission.WithRobots(count) } : file;
}

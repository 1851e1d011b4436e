using Microsoft.Extensions.Logging;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Fleets;

/// <summary>Logs what changes in a fleet: a robot's standing, its stations, and new warnings.</summary>
internal sealed class FleetNarrator(ILogger logger)
{
    private readonly Dictionary<string, (Standing Standing, HashSet<string> Stations)> _told = [];
    private IReadOnlyList<string> _warnings = [];

    public void Tell(FleetSnapshot fleet)
    {
        foreach (var (robot, standing, message, report, _) in fleet.Robots)
        {
            var before = _told.GetValueOrDefault(robot.Name, (Standing.Unheard, []));
            var held = standing == Standing.Gone ? [] : report?.Holding.Stations ?? [];
            if (standing != before.Standing && standing != Standing.Silent)
            {
                logger.LogInformation("{Robot}: {Message}.", robot.Name, standing == Standing.Working ? "At work" : message);
            }

            if (!before.Stations.SetEquals(held))
            {
                logger.LogInformation("{Robot} holds {Stations}.", robot.Name, held.Count == 0 ? "no station" : Notes.List(held));
            }

            _told[robot.Name] = (standing, [.. held]);
        }

        foreach (var warning in fleet.Warnings.Except(_warnings))
        {
            logger.LogWarning("{Warning}.", warning.TrimEnd('.'));
        }

        _warnings = fleet.Warnings;
    }
}

using System.Text.RegularExpressions;

namespace RosPatrol.Executive.Missions;

/// <summary>What a mission for several robots means for each of them.</summary>
public static partial class FleetMissions
{
    public const int MaxRobots = 100;

    // Shorter than this, a few lost messages would send a robot home.
    private const double ShortestLeaseS = 5;

    /// <summary>The mission with its first so many robots. Further ones have the mission's own settings, and are named robot1, robot2 and so on.</summary>
    public static Mission WithRobots(this Mission site, int count)
    {
        var further = Enumerable.Range(site.Robots.Length + 1, 2 * MaxRobots).Select(number => $"robot{number}")
            .Except(site.Robots.Select(robot => robot.Name));
        return site with { Robots = [.. site.Robots.Concat(further.Select(name => new Robot(name))).Take(count)] };
    }

    /// <summary>An ordinary mission, with this robot's settings and all the stations.</summary>
    public static Mission For(this Mission site, Robot robot) => site with
    {
        Robots = [],
        LeaseS = null,
        Travel = site.Travel is StraightTravel straight

            // Whether it flies must not depend on which stations it has.
            ? straight with { Speed = robot.Speed ?? straight.Speed, CrossingHeight = robot.CrossingHeight ?? straight.CrossingHeight, Flies = Flies(site) }
            : site.Travel with { Speed = robot.Speed ?? site.Travel.Speed },
        Home = robot.Home ?? site.Home,
        EnduranceS = robot.EnduranceS ?? site.EnduranceS,
        HoldingEnduranceS = robot.EnduranceS is null ? site.HoldingEnduranceS : robot.HoldingEnduranceS,
        Recharge = robot.Recharge ?? site.Recharge,
        BatteryLow = robot.BatteryLow ?? site.BatteryLow,
        BatteryResume = robot.BatteryResume ?? site.BatteryResume,
    };

    /// <summary>The mission with these stations enabled and all others disabled. Those stay listed, so that what is known of them stays too.</summary>
    public static Mission Only(this Mission mission, IReadOnlySet<string> stations) => mission with
    {
        Stations = [.. mission.Stations.Select(each => each.Enabled == stations.Contains(each.Name) ? each : each with { Enabled = !each.Enabled })],
    };

    /// <param name="checkSettings">The rules for one robot's mission, apart from those for its stations.</param>
    internal static void Check(Mission site, Action<Mission> checkSettings)
    {
        var check = default(ValueCheck);
        check.That(site.Robots.Length <= MaxRobots, "robots", $"{site.Robots.Length} robots are more than the limit of {MaxRobots}");
        check.Duration(site.LeaseS, "lease");
        check.That(site.LeaseS is null || !site.Robots.IsEmpty, "lease", "a lease is for a fleet; name its robots, or remove it");
        check.That(!(site.LeaseS < ShortestLeaseS), "lease", $"a lease must be at least {ShortestLeaseS} s; write its unit, as in 2min");
        var names = new HashSet<string>();
        foreach (var (index, robot) in site.Robots.Index())
        {
            try
            {
                check.That(Namespace().IsMatch(robot.Name), "name", "its name is its ROS namespace: a letter, then up to 63 letters, digits and single _");
                check.That(names.Add(robot.Name), "name", "another robot has this name; give each its own");
                check.That(robot.Speed is null || site.Travel is StraightTravel or MapTravel, "speed", "its speed cannot change listed travel times");
                check.That(robot.CrossingHeight is null || site.Travel is StraightTravel, "crossing_height", "crossing_height applies only to straight lines");
                checkSettings(site.For(robot));
            }
            catch (MissionException problem)
            {
                throw new MissionException($"robot '{ValueCheck.Printable(robot.Name)}': {problem.Message}", $"robots.{index}");
            }
        }
    }

    private static bool Flies(Mission site) => site.Flight() is not null;

    [GeneratedRegex(@"^(?!.*__)[A-Za-z][A-Za-z0-9_]{0,63}\z")]
    private static partial Regex Namespace();
}

using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Missions;

/// <summary>The mission file's <c>robots</c> and <c>lease</c>.</summary>
internal static class RobotsSection
{
    public static Mission Read(YamlValue root, Mission mission)
    {
        mission = mission with { LeaseS = root["lease"]?.Measure(Quantity.Duration) };
        return root["robots"] switch
        {
            null => mission,
            { Node: YamlScalar } count => count.Integer() is >= 1 and <= FleetMissions.MaxRobots and var number
                ? mission.WithRobots(number)
                : throw count.Error($"give a number from 1 to {FleetMissions.MaxRobots}, or a list, as in [{{name: north}}, {{name: south}}]."),
            var list => mission with { Robots = [.. list.Items().Select((item, index) => ReadRobot(item, index, mission))] },
        };
    }

    public static void Write(YamlWriter yaml, Mission mission)
    {
        if (!mission.Robots.IsEmpty)
        {
            yaml.List("robots", mission.Robots, robot => yaml.Map(null, () => WriteRobot(yaml, robot, mission)));
        }

        yaml.Measure("lease", mission.LeaseS, Quantity.Duration);
    }

    private static Robot ReadRobot(YamlValue item, int index, Mission mission)
    {
        if (item.Node is YamlScalar)
        {
            return new Robot(item.Text());
        }

        item = item with { Key = "", Subject = $"robot {index + 1}" };
        var name = item.WithKeys("name", "home", "speed", "crossing_height", "endurance", "recharge", "battery").Required("name", "north").Text();
        var robot = item with { Subject = $"robot {UserText.Quote(name)}" };
        var battery = BatterySection.Read(robot, mission);
        return new Robot(name)
        {
            Home = robot["home"] is { } home ? MissionReader.ReadSpot(home) : null,
            Speed = robot["speed"]?.Measure(Quantity.Speed),
            CrossingHeight = robot["crossing_height"]?.Measure(Quantity.Length),
            EnduranceS = battery.EnduranceS,
            HoldingEnduranceS = battery.HoldingEnduranceS,
            Recharge = battery.Recharge,
            BatteryLow = battery.BatteryLow,
            BatteryResume = battery.BatteryResume,
        };
    }

    private static void WriteRobot(YamlWriter yaml, Robot robot, Mission mission)
    {
        yaml.Text("name", robot.Name);
        MissionWriter.WriteSpot(yaml, "home", robot.Home);
        yaml.Measure("speed", robot.Speed, Quantity.Speed);
        yaml.Measure("crossing_height", robot.CrossingHeight, Quantity.Length);
        BatterySection.Write(yaml, mission with
        {
            EnduranceS = robot.EnduranceS,
            HoldingEnduranceS = robot.HoldingEnduranceS,
            Recharge = robot.Recharge,
            BatteryLow = robot.BatteryLow,
            BatteryResume = robot.BatteryResume,
        });
    }
}

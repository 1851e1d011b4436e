using System.Collections.Immutable;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Maps;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Missions;

/// <summary>The mission file's <c>travel</c>.</summary>
internal static class TravelSection
{
    /// <summary>In metres: a TurtleBot's, and the one in Nav2's stock parameters.</summary>
    private const double DefaultRobotRadius = 0.22;

    private static readonly string[] Sources = ["legs", "matrix", "map"];

    /// <param name="mapOptional">Whether a map that cannot be read becomes one with no cells, rather than an error.</param>
    public static TravelModel Read(YamlValue travel, string baseFolder, bool mapOptional)
    {
        travel.WithKeys("speed", "climb_speed", "acceleration", "crossing_height", "flies", "stop_cost", "legs", "matrix", "map", "robot_radius");
        var given = Array.FindAll(Sources, key => travel[key] is not null);
        if (given.Length > 1)
        {
            throw travel[given[1]]!.Error($"'{given[0]}' already gives the travel times. Keep one of the two.");
        }

        if (travel["robot_radius"] is { } radius && given is not ["map"])
        {
            throw radius.Error("this applies only with a map. Add 'map', or remove it.");
        }

        if ((travel["climb_speed"] ?? travel["acceleration"] ?? travel["crossing_height"] ?? travel["flies"]) is { } flown && given.Length > 0)
        {
            throw flown.Error($"this applies only to straight lines, and here '{given[0]}' gives the travel times. Remove it.");
        }

        var speed = (given is [] or ["map"] ? travel.Required("speed", "0.5") : travel["speed"])?.Measure(Quantity.Speed);
        TravelModel model = given switch
        {
            ["legs"] => new LegTravel(ReadTimes(travel["legs"]!)),
            ["matrix"] => new MatrixTravel([.. travel["matrix"]!.Items().Select(ReadTimes)]),
            ["map"] => ReadMap(travel, baseFolder, mapOptional),
            _ => new StraightTravel(travel["climb_speed"]?.Measure(Quantity.Speed))
            {
                Acceleration = travel["acceleration"]?.Measure(Quantity.Acceleration),
                CrossingHeight = travel["crossing_height"]?.Measure(Quantity.Length),
                Flies = travel["flies"]?.Flag(),
            },
        };
        return model with { Speed = speed, StopCostS = travel["stop_cost"]?.Measure(Quantity.Duration) ?? 0 };
    }

    /// <param name="baseFolder">The folder of the file being written. A map in or below it gets a relative path.</param>
    public static void Write(YamlWriter yaml, TravelModel travel, string? baseFolder)
    {
        yaml.BeginMap("travel");
        yaml.Measure("speed", travel.Speed, Quantity.Speed);
        yaml.Measure("stop_cost", travel.StopCostS == 0 ? null : travel.StopCostS, Quantity.Duration);
        switch (travel)
        {
            case StraightTravel straight:
                yaml.Measure("climb_speed", straight.ClimbSpeed, Quantity.Speed);
                yaml.Measure("acceleration", straight.Acceleration, Quantity.Acceleration);
                yaml.Measure("crossing_height", straight.CrossingHeight, Quantity.Length);
                if (straight.Flies is { } flies)
                {
                    yaml.Flag("flies", flies);
                }

                break;
            case LegTravel legs:
                yaml.Measures("legs", legs.LegsS, Quantity.Duration);
                break;
            case MatrixTravel matrix:
                yaml.List("matrix", matrix.RowsS, row => yaml.Measures(null, row, Quantity.Duration));
                break;
            case MapTravel map:
                var relative = baseFolder is null ? map.File : Path.GetRelativePath(baseFolder, map.File);
                yaml.Text("map", relative.StartsWith("..", StringComparison.Ordinal) ? map.File : relative);
                yaml.Measure("robot_radius", map.RobotRadius, Quantity.Length);
                break;
        }

        yaml.EndMap();
    }

    private static ImmutableArray<double> ReadTimes(YamlValue list) => [.. list.Items().Select(time => time.Measure(Quantity.Duration))];

    private static MapTravel ReadMap(YamlValue travel, string baseFolder, bool mapOptional)
    {
        var map = travel["map"]!;
        var radius = travel["robot_radius"]?.Measure(Quantity.Length) ?? DefaultRobotRadius;
        var path = Path.GetFullPath(Path.Combine(baseFolder, UserText.Printable(map.Text())));
        try
        {
            return new MapTravel(path, MapFile.Read(path), radius);
        }
        catch (BadInputException unreadable)
        {
            return mapOptional
                ? new MapTravel(path, new OccupancyGrid(0, 0, 1, default, 0, default), radius)
                : throw map.Error(unreadable.Message);
        }
    }
}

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
    public static TravelModel Read(YamlValue travel, string baseFolder, bool mapOptional, ICollection<string> notes)
    {
        travel.WithKeys("speed", "climb_speed", "acceleration", "crossing_height", "flies", "stop_cost", "legs", "matrix", "map", "keepout", "robot_radius");
        var given = Array.FindAll(Sources, key => travel[key] is not null);
        if (given.Length > 1)
        {
            throw travel[given[1]]!.Error($"'{given[0]}' already gives the travel times. Keep one of the two.");
        }

        if ((travel["robot_radius"] ?? travel["keepout"]) is { } mapped && given is not ["map"])
        {
            throw mapped.Error("this applies only with a map. Add 'map', or remove it.");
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
            ["map"] => ReadMap(travel, baseFolder, mapOptional, notes),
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
                yaml.Text("map", Shortened(map.File, baseFolder));
                yaml.Text("keepout", map.Keepout is { } keepout ? Shortened(keepout.File, baseFolder) : null);
                yaml.Measure("robot_radius", map.RobotRadius, Quantity.Length);
                break;
        }

        yaml.EndMap();
    }

    private static ImmutableArray<double> ReadTimes(YamlValue list) => [.. list.Items().Select(time => time.Measure(Quantity.Duration))];

    private static string Shortened(string path, string? baseFolder) =>
        baseFolder is not null && Path.GetRelativePath(baseFolder, path) is var relative && !relative.StartsWith("..", StringComparison.Ordinal)
            ? relative
            : path;

    private static MapTravel ReadMap(YamlValue travel, string baseFolder, bool mapOptional, ICollection<string> notes)
    {
        var radius = travel["robot_radius"]?.Measure(Quantity.Length) ?? DefaultRobotRadius;
        var (mapPath, grid) = Load(travel["map"]!);
        var keepout = travel["keepout"] is { } name && Load(name) is var (maskPath, mask) ? new KeepoutMask(maskPath, mask) : null;
        if (keepout?.Grid.Cells is { IsEmpty: false } cells && !cells.Span.Contains(Occupancy.Occupied))
        {
            notes.Add($"{keepout.File}: no cell of this keepout mask is occupied, so it keeps the robot out of nowhere. Paint the zones black.");
        }

        return new MapTravel(mapPath, grid, radius) { Keepout = keepout };

        (string Path, OccupancyGrid Grid) Load(YamlValue file)
        {
            var path = Path.GetFullPath(Path.Combine(baseFolder, UserText.Printable(file.Text())));
            try
            {
                return (path, MapFile.Read(path, notes));
            }
            catch (BadInputException unreadable)
            {
                return mapOptional ? (path, new OccupancyGrid(0, 0, 1, default, 0, default)) : throw file.Error(unreadable.Message);
            }
        }
    }
}

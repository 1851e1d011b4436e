using System.Collections.Immutable;
using System.Text.RegularExpressions;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Formats.Import;

/// <summary>Makes a mission from a file that users have. Its content, not its name, says what kind of file it is.</summary>
internal static partial class Importer
{
    private const double GroundSpeed = 0.5;
    private const double AirSpeed = 5;

    public static Mission Import(TextFile file, ImportSettings settings, Notes notes)
    {
        notes.Add(file.Assumption);
        var imported = Read(file, settings, notes);
        if (imported.Stations.Count == 0)
        {
            throw new BadInputException($"{file.Name}: there is no station in it to import.");
        }

        var speed = settings.Speed ?? imported.Speed ?? DefaultSpeed(imported.Flies || settings.Altitude > 0, notes);
        var mission = new Mission
        {
            Stations = Named(file, imported.Stations, notes),
            Travel = new StraightTravel { Speed = speed },
            Order = imported.Order,
            Policy = new CyclicSettings(),
            Frame = imported.Frame,
            Home = imported.Home,
            Geofence = imported.Geofence,
            Altitude = settings.Altitude,
            MergeS = settings.MergeS,
        };
        if (settings.Altitude is not null && mission.Stations.Any(station => station.Z is not null))
        {
            notes.Add("--altitude replaces the file's heights.");
            mission = mission with { Stations = [.. mission.Stations.Select(station => station with { Z = null })] };
        }

        Check(mission, file, imported);
        if (settings.EventLogs.Count > 0)
        {
            mission = mission with { Stations = PastRates.Apply(mission.Stations, settings, notes) };
            Check(mission, file, imported);
        }

        if (mission.Stations.Count(station => station.Rate is null) is > 0 and var unknown)
        {
            notes.Add(
                $"no rate is known for {Readable.Count(unknown, "station")}, so the patrol will learn it; "
                + "--events works rates out from a past log.");
        }

        return mission;
    }

    private static ImportedFile Read(TextFile file, ImportSettings settings, Notes notes)
    {
        var start = file.Text.AsSpan().TrimStart();
        if (start.StartsWith('<'))
        {
            return Gpx.Read(file, notes);
        }

        if (start is ['{', ..] or ['/', '/' or '*', ..])
        {
            var json = JsonLoader.Load(file);
            return json["fileType"] is not null ? QgcPlan.Read(json, settings, notes)
                : json["waypoints"] is not null ? Nav2Waypoints.Read(json, notes)
                : GeoJson.Read(json, settings.Tables, notes);
        }

        return Signature().Match(file.Text).Groups[1].Value.ToLowerInvariant() switch
        {
            "qgc wpl" => WaypointList.Read(file, settings, notes),
            "waypoints" => Nav2Waypoints.Read(YamlLoader.Load(file), notes),
            "stations" => throw new BadInputException($"{file.Name}: this is a mission already. Try 'rospatrol plan' on it."),
            "image" =>
                throw new BadInputException($"{file.Name}: this is a map, which has no stations. Name it in a mission as 'travel.map'."),
            _ => StationTable.Read(file, settings.Tables, notes),
        };
    }

    private static double DefaultSpeed(bool flies, Notes notes)
    {
        var (speed, vehicle) = flies ? (AirSpeed, "multicopter") : (GroundSpeed, "ground robot");
        notes.Add($"the file gives no speed, so {speed} m/s is assumed, as for a small {vehicle}; --speed changes that.");
        return speed;
    }

    private static ImmutableArray<Station> Named(TextFile file, IReadOnlyList<ImportedStation> stations, Notes notes)
    {
        Dictionary<string, int> lines = [];
        foreach (var (station, line) in stations.Where(imported => imported.Station.Name.Length > 0))
        {
            if (!lines.TryAdd(station.Name, line))
            {
                throw file.Error(
                    line,
                    $"the name {UserText.Quote(station.Name)} is already on line {lines[station.Name]}. "
                    + "Give each station its own name, or choose among a table's rows with --where HEADER=VALUE.");
            }
        }

        if (lines.Count < stations.Count)
        {
            notes.Add($"named {Readable.Count(stations.Count - lines.Count, "station")} after their place in the list, as in wp1.");
        }

        return [.. stations.Select((imported, index) =>
            imported.Station.Name.Length > 0 ? imported.Station : imported.Station with { Name = Unused($"wp{index + 1}") })];

        string Unused(string name) => lines.ContainsKey(name) ? Unused($"{name}_") : name;
    }

    private static void Check(Mission mission, TextFile file, ImportedFile imported)
    {
        if (imported.Stations.FirstOrDefault(found => found.Station.Place is GeoPlace { Point: (0, 0) }) is { Line: > 0 } lost)
        {
            throw file.Error(
                lost.Line, "latitude 0, longitude 0 is what a receiver with no fix reports. Correct the position, or remove it.");
        }

        try
        {
            MissionRules.Check(mission);
        }
        catch (MissionException problem)
        {
            throw problem.StationIndex is { } index
                ? file.Error(imported.Stations[index].Line, problem.Message, problem)
                : new BadInputException($"{file.Name}: {problem.Message}", problem);
        }
    }

    [GeneratedRegex("""^ *["']?(QGC WPL|(?:waypoints|stations|image)(?=["']? *:))""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex Signature();
}

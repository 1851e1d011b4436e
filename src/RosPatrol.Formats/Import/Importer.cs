using System.Collections.Immutable;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.EventLogs;
using RosPatrol.Formats.Files;
using RosPatrol.Formats.Plausibility;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Formats.Import;

/// <summary>Makes a mission from a file that users have, with the steps that are the same for every format.</summary>
internal static class Importer
{
    private const double GroundSpeed = 0.5;
    private const double AirSpeed = 5;

    /// <param name="path">A file of stations, or a camera-trap download, which also brings their events.</param>
    public static Mission Import(string path, ImportSettings settings, Notes notes)
    {
        var given = SurveyFiles.Open(path);
        return given.Deployments is { } deployments ? Import(deployments, settings, notes, given.Events) : Import(given.Events[0], settings, notes, []);
    }

    /// <param name="ownEvents">Those that came with the file. They are read unless the user names others.</param>
    public static Mission Import(InputFile file, ImportSettings settings, Notes notes, IReadOnlyList<InputFile> ownEvents)
    {
        var logs = SurveyFiles.From(settings.EventLogs, settings.Tables.Deployments);
        logs = settings.EventLogs.Count > 0 ? logs : logs with { Events = ownEvents };
        if (logs is { Deployments: not null, Events: [] })
        {
            throw new BadInputException("--deployments is for working out rates, so it needs --events too.");
        }

        settings = settings with { Tables = settings.Tables with { Shared = logs.Events.Count > 0 } };
        var imported = FileKinds.Read(file, settings, notes);
        var stations = Skipped(Named(imported.Source, WithoutClosingPoint(imported, notes), notes), settings.Skipped);
        if (stations.Length == 0)
        {
            throw new BadInputException($"{imported.Source}: there is no station in it to import.");
        }

        var mission = new Mission
        {
            Stations = [.. stations.Select(found => found.Station)],
            Travel = new StraightTravel { Speed = settings.Speed ?? imported.Speed ?? DefaultSpeed(imported.Flies || settings.Altitude > 0, notes) },
            Order = imported.Order,
            Policy = new CyclicSettings(),
            Frame = settings.Frame ?? imported.Frame,
            Home = imported.Home,
            Geofence = imported.Geofence,
            Altitude = settings.Altitude,
            MergeS = settings.MergeS,
        };
        Check(mission, imported.Source, PlaceOf);
        new StationChecks(mission.Stations, PlaceOf, notes).CheckAll();
        if (logs.Events.Count > 0)
        {
            logs = logs with { Deployments = logs.Deployments ?? (imported.HasPeriods ? file : null) };
            mission = mission with { Stations = PastRates.Apply(mission.Stations, logs, settings.MergeS, settings.Tables, notes) };
            Check(mission, imported.Source, PlaceOf);
        }

        settings.Tables.Where.ToList().ForEach(filter => filter.RequireApplied());
        notes.Add(mission.Stations.Count(station => station.Rate is null) is > 0 and var unknown
            ? $"no rate is known for {Readable.Count(unknown, "station")}, so the patrol will learn it; --events works rates out from a past log."
            : null);
        return mission;

        string PlaceOf(int index) => $"{imported.Source}, line {stations[index].Line}";
    }

    private static double DefaultSpeed(bool flies, Notes notes)
    {
        var (speed, vehicle) = flies ? (AirSpeed, "multicopter") : (GroundSpeed, "ground robot");
        notes.Add($"the file gives no speed, so {speed} m/s is assumed, as for a small {vehicle}; --speed changes that.");
        return speed;
    }

    /// <summary>A route that was drawn as a loop ends where it began, and a patrol closes its round by itself.</summary>
    private static IReadOnlyList<ImportedStation> WithoutClosingPoint(ImportedFile imported, Notes notes)
    {
        var (stations, start) = (imported.Stations, imported.LoopStart);
        if (stations.Count < start + 2 || !StationChecks.Coincide(stations[start].Station, stations[^1].Station))
        {
            return stations;
        }

        // In a mere list, a last point with a name of its own is meant as another station.
        var (first, last) = (stations[start].Station, stations[^1].Station);
        if (imported.Order != StationOrder.Listed && last.Name.Length > 0 && last.Name != first.Name)
        {
            return stations;
        }

        notes.Add($"skipped the last point, on line {stations[^1].Line}, which only closes the loop.");
        var kept = stations.SkipLast(1).ToArray();
        kept[start] = kept[start] with { Station = first with { Hold = first.Hold with { MinS = new[] { first.Hold.MinS, last.Hold.MinS }.Max() } } };
        return kept;
    }

    private static ImmutableArray<ImportedStation> Named(string source, IReadOnlyList<ImportedStation> stations, Notes notes)
    {
        Dictionary<string, int> lines = [];
        foreach (var (station, line) in stations.Where(imported => imported.Station.Name.Length > 0))
        {
            if (!lines.TryAdd(station.Name, line))
            {
                throw new BadInputException(
                    $"{source}, line {line}: the name {UserText.Quote(station.Name)} is already on line {lines[station.Name]}. "
                    + "Give each station its own name, or choose among a table's rows with --where HEADER=VALUE.");
            }
        }

        notes.Add(lines.Count < stations.Count
            ? $"named {Readable.Count(stations.Count - lines.Count, "station")} after their place in the list, as in wp1."
            : null);
        return [.. stations.Select((imported, index) =>
            imported.Station.Name.Length > 0 ? imported : imported with { Station = imported.Station with { Name = Unused($"wp{index + 1}") } })];

        string Unused(string name) => lines.ContainsKey(name) ? Unused($"{name}_") : name;
    }

    private static ImmutableArray<ImportedStation> Skipped(ImmutableArray<ImportedStation> stations, IReadOnlyList<string> skipped)
    {
        string[] names = [.. stations.Select(found => found.Station.Name)];
        return skipped.Except(names).FirstOrDefault() is { } unknown
            ? throw new BadInputException($"--skip: there is no station {UserText.Quote(unknown)}. {UserText.Printable(Spelling.Suggest(unknown, names))}")
            : stations.RemoveAll(found => skipped.Contains(found.Station.Name));
    }

    private static void Check(Mission mission, string source, Func<int, string> placeOf)
    {
        if (mission.Stations.Index().FirstOrDefault(found => found.Item.Place is GeoPlace { Point: (0, 0) }) is (var lost, not null))
        {
            throw new BadInputException(
                $"{placeOf(lost)}: latitude 0, longitude 0 is what a receiver with no fix reports. Correct the position, or remove it.");
        }

        try
        {
            MissionRules.Check(mission);
        }
        catch (MissionException problem)
        {
            throw new BadInputException($"{(problem.StationIndex is { } index ? placeOf(index) : source)}: {problem.Message}", problem);
        }
    }
}

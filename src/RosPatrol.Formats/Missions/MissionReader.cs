using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Missions;

/// <summary>Turns YAML into a mission: keys, types and units. Whether the values make sense is for <see cref="MissionRules"/>.</summary>
internal static class MissionReader
{
    public static Mission Read(YamlValue root, string baseFolder, bool mapOptional, ICollection<string> notes)
    {
        CheckKind(root);
        root.WithKeys(
            "version", "frame", "stations", "origin", "travel", "order", "policy", "hold", "learning", "home", "altitude", "events",
            "hours", "sensor", "geofence", "endurance", "recharge", "battery", "robots", "lease");
        var stations = root.Required("stations", "[{name: gate, x: 0, y: 0}]");
        var travel = TravelSection.Read(root.Required("travel", "{speed: 0.5}"), baseFolder, mapOptional, notes);
        var mission = new Mission
        {
            Stations = [.. stations.Items().Select(ReadStation)],
            Travel = travel,
            Frame = root["frame"]?.Text().Trim(),
            Origin = root["origin"] is { } origin ? ReadGeoPoint(origin.WithKeys("lat", "lon")) : null,
            Order = root["order"]?.Word("shortest", "listed") switch
            {
                null => travel is LegTravel ? StationOrder.Listed : StationOrder.Shortest,
                "shortest" => StationOrder.Shortest,
                _ => StationOrder.Listed,
            },
            Policy = PolicySection.Read(root["policy"]),
            Hold = ReadHold(root["hold"]),
            Learning = (root["learning"] is { IsMap: true } learning ? learning.WithKeys("enabled")["enabled"] : root["learning"])?.Flag()
                ?? true,
            Home = root["home"] is { } home ? ReadSpot(home) : null,
            Altitude = root["altitude"]?.Measure(Quantity.Length),
            MergeS = Section(root, "events", "merge", "1min")?.Measure(Quantity.Duration) ?? 0,
            Hours = root["hours"] is { } hours ? HoursSection.Read(hours) : null,
            SensorRadius = Section(root, "sensor", "radius", "25")?.Measure(Quantity.Length) ?? 0,
            Geofence = root["geofence"] is { } fence ? ReadGeofence(fence) : null,
        };
        return RobotsSection.Read(root, BatterySection.Read(root, mission));
    }

    public static Place ReadSpot(YamlValue spot) =>
        ReadPlace(spot.WithKeys("x", "y", "lat", "lon")) ?? throw spot.Error("give x and y, or lat and lon.");

    /// <summary>Comes before the check of keys, because a later version, or another kind of file, has keys of its own.</summary>
    private static void CheckKind(YamlValue root)
    {
        if (!root.IsMap || (root["stations"] is null && (root["waypoints"] ?? root["fileType"] ?? root["features"]) is not null))
        {
            throw root.Error("this is not a mission, which has 'stations' and 'travel'. 'rospatrol import' makes one from other files.");
        }

        if (root["version"] is { } version && version.Integer() is var number and not MissionFile.Version)
        {
            var fix = number > MissionFile.Version ? "Update rospatrol to read this file." : $"Write 'version: {MissionFile.Version}'.";
            throw version.Error($"this rospatrol reads version {MissionFile.Version} of the mission file, not version {number}. {fix}");
        }
    }

    /// <summary>The value in a section that has only one key so far.</summary>
    private static YamlValue? Section(YamlValue root, string section, string key, string example) => root[section] switch
    {
        null => null,
        { IsMap: true } map => map.WithKeys(key)[key],
        var other => throw other.Error($"write this as '{section}: {{{key}: {example}}}'."),
    };

    private static Station ReadStation(YamlValue item, int index)
    {
        item = item with { Key = "", Subject = $"station {index + 1}" };
        var name = item["name"]?.Text();
        var station = name is null ? item : item with { Subject = $"station {UserText.Quote(name)}" };
        station.WithKeys("name", "x", "y", "z", "lat", "lon", "yaw", "look_at", "rate", "weight", "hold", "enabled");
        return new Station(name ?? station.Required("name", "gate").Text())
        {
            Place = ReadPlace(station),
            Z = station["z"]?.Measure(Quantity.Length),
            Yaw = station["yaw"]?.Measure(Quantity.Angle),
            LookAt = station["look_at"] is { } sight ? ReadSpot(sight) : null,
            Rate = station["rate"]?.Measure(Quantity.Rate),
            Weight = station["weight"]?.Number() ?? 1,
            Hold = ReadHold(station["hold"]),
            Enabled = station["enabled"]?.Flag() ?? true,
        };
    }

    private static Place? ReadPlace(YamlValue map) => (map["x"] ?? map["y"], map["lat"] ?? map["lon"]) switch
    {
        (null, null) => null,
        (_, null) => new LocalPlace(map.Required("x", "0").Measure(Quantity.Length), map.Required("y", "0").Measure(Quantity.Length)),
        (null, _) => new GeoPlace(ReadGeoPoint(map)),
        _ => throw map.Error("give either x and y, or lat and lon, but not both."),
    };

    private static GeoPoint ReadGeoPoint(YamlValue map) =>
        new(map.Required("lat", "47.3977").Number(), map.Required("lon", "8.5456").Number());

    private static HoldLimits ReadHold(YamlValue? hold) => hold switch
    {
        null => default,
        { IsMap: true } => new(hold.WithKeys("min", "max")["min"]?.Measure(Quantity.Duration), hold["max"]?.Measure(Quantity.Duration)),
        _ => throw hold.Error("holds are worked out from the rates, so give only their limits, as in 'hold: {min: 10s, max: 1h}'."),
    };

    private static Geofence ReadGeofence(YamlValue fence)
    {
        fence.WithKeys("polygon", "min_z", "max_z");
        return new Geofence(
            [.. fence["polygon"]?.Items().Select(ReadSpot) ?? []],
            fence["min_z"]?.Measure(Quantity.Length),
            fence["max_z"]?.Measure(Quantity.Length));
    }
}

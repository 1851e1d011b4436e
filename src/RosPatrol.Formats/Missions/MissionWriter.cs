using System.Runtime.CompilerServices;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;

namespace RosPatrol.Formats.Missions;

/// <summary>Writes a mission file that reads back as exactly the same mission. Defaults are left out.</summary>
internal static class MissionWriter
{
    private const string StationsKey = "stations:\n";

    // The node stores its mission after every edit, and an edit leaves nearly all stations as they were.
    private static readonly ConditionalWeakTable<Station, string> Lines = [];

    /// <param name="baseFolder">The folder that the text will be saved in; null writes the full path of a map.</param>
    public static string ToYaml(Mission mission, string? baseFolder = null) => string.Concat(
    [
        Heading(mission),
        mission.Stations.IsEmpty ? "stations: []\n" : StationsKey,
        .. mission.Stations.Select(station => Lines.GetValue(station, LineOf)),
        Settings(mission, baseFolder),
    ]);

    public static void WriteSpot(YamlWriter yaml, string? key, Place? place)
    {
        if (place is not null)
        {
            yaml.Map(key, () => WritePlace(yaml, place));
        }
    }

    private static string Heading(Mission mission) => YamlWriter.Document(yaml =>
    {
        yaml.Number("version", MissionFile.Version);
        yaml.Text("frame", mission.Frame);
    });

    private static string LineOf(Station station) =>
        YamlWriter.Document(yaml => yaml.List("stations", [station], only => yaml.Map(null, () => WriteStation(yaml, only))))[StationsKey.Length..];

    private static string Settings(Mission mission, string? baseFolder) => YamlWriter.Document(yaml =>
    {
        WriteSpot(yaml, "origin", mission.Origin is { } origin ? new GeoPlace(origin) : null);
        TravelSection.Write(yaml, mission.Travel, baseFolder);
        yaml.Text("order", mission.Order == StationOrder.Listed ? "listed" : "shortest");
        PolicySection.Write(yaml, mission.Policy);
        WriteHold(yaml, mission.Hold);
        WriteSpot(yaml, "home", mission.Home);
        yaml.Measure("altitude", mission.Altitude, Quantity.Length);
        BatterySection.Write(yaml, mission);
        WriteOptionalSections(yaml, mission);
        RobotsSection.Write(yaml, mission);
    });

    private static void WriteOptionalSections(YamlWriter yaml, Mission mission)
    {
        if (!mission.Learning)
        {
            yaml.Map("learning", () => yaml.Flag("enabled", false));
        }

        if (mission.MergeS != 0)
        {
            yaml.Map("events", () => yaml.Measure("merge", mission.MergeS, Quantity.Duration));
        }

        if (mission.SensorRadius != 0)
        {
            yaml.Map("sensor", () => yaml.Measure("radius", mission.SensorRadius, Quantity.Length));
        }

        if (mission.Hours is { } hours)
        {
            HoursSection.Write(yaml, hours);
        }

        if (mission.Geofence is { } fence)
        {
            yaml.BeginMap("geofence");
            yaml.List("polygon", fence.Polygon, corner => WriteSpot(yaml, null, corner));
            yaml.Measure("min_z", fence.MinZ, Quantity.Length);
            yaml.Measure("max_z", fence.MaxZ, Quantity.Length);
            yaml.EndMap();
        }
    }

    private static void WriteStation(YamlWriter yaml, Station station)
    {
        yaml.Text("name", station.Name);
        WritePlace(yaml, station.Place);
        yaml.Measure("z", station.Z, Quantity.Length);
        yaml.Measure("yaw", station.Yaw, Quantity.Angle);
        WriteSpot(yaml, "look_at", station.LookAt);
        yaml.Measure("rate", station.Rate, Quantity.Rate);
        yaml.Number("weight", station.Weight == 1 ? null : station.Weight);
        WriteHold(yaml, station.Hold);
        if (!station.Enabled)
        {
            yaml.Flag("enabled", false);
        }
    }

    private static void WritePlace(YamlWriter yaml, Place? place)
    {
        yaml.Number("x", (place as LocalPlace)?.X);
        yaml.Number("y", (place as LocalPlace)?.Y);
        yaml.Number("lat", (place as GeoPlace)?.Point.Latitude);
        yaml.Number("lon", (place as GeoPlace)?.Point.Longitude);
    }

    private static void WriteHold(YamlWriter yaml, HoldLimits hold)
    {
        if (hold != default)
        {
            yaml.Map("hold", () =>
            {
                yaml.Measure("min", hold.MinS, Quantity.Duration);
                yaml.Measure("max", hold.MaxS, Quantity.Duration);
            });
        }
    }
}

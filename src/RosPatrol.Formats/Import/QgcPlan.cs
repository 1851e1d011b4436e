using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>QGroundControl's <c>.plan</c> file.</summary>
internal static class QgcPlan
{
    private const int FixedWing = 1;
    private const int Rover = 10;
    private const int Boat = 11;

    public static ImportedFile Read(YamlValue root, ImportSettings settings, Notes notes)
    {
        root.Required("fileType", "Plan").Word("Plan");
        if (root["version"] is { } version && version.Integer() != 1)
        {
            throw version.Error("only version 1 of the plan file is known.");
        }

        var mission = root.Required("mission", "{}");
        var home = mission["plannedHomePosition"] is { } position ? Numbers(position) : [];
        var imported = new AutopilotMission(root.File, home is [_, _, not 0 and var elevation] ? elevation : null, settings, notes)
            .Read([.. mission.Required("items", "[]").Items().SelectMany(item => Items(item, notes))]);

        // QGroundControl saves both speeds whatever the vehicle, and hides them for a rover or a boat.
        var vehicle = mission["vehicleType"]?.Integer();
        var speed = vehicle is Rover or Boat ? null : mission[vehicle == FixedWing ? "cruiseSpeed" : "hoverSpeed"];
        notes.Add(
            speed is not null && (settings.Speed ?? imported.Speed) is null
                ? $"took the speed, {speed.Text()} m/s, from {speed.Key}."
                : null);
        notes.Add(root["rallyPoints"]?["points"]?.Items().Any() == true ? "skipped the rally points." : null);
        return imported with
        {
            Speed = imported.Speed ?? speed?.Number(),
            Flies = imported.Flies && vehicle is not (Rover or Boat),
            Home = home is [{ } lat, { } lon, ..] && (lat, lon) != (0, 0) ? new GeoPlace(new GeoPoint(lat, lon)) : null,
            Geofence = root["geoFence"] is { } fence ? ReadFence(fence, notes) : null,
        };
    }

    private static IEnumerable<MavlinkItem> Items(YamlValue item, Notes notes)
    {
        if (item["type"]?.Text() != "ComplexItem")
        {
            return [ReadItem(item)];
        }

        var kind = UserText.Quote(item["complexItemType"]?.Text() ?? "pattern");
        if (kind.Contains("LandingPattern", StringComparison.OrdinalIgnoreCase))
        {
            return [new MavlinkItem(MavCommand.Land, MavFrame.NoPosition) { Line = item.Line }];
        }

        var nested = item["TransectStyleComplexItem"]?["Items"];
        notes.Add(
            nested is null
                ? $"skipped the {kind} on line {item.Line}, which stores no waypoints."
                : $"each point of the {kind} is a station.");
        return nested?.Items().Select(ReadItem) ?? [];
    }

    private static MavlinkItem ReadItem(YamlValue item)
    {
        // Older files keep the last three values apart.
        double?[] values = [.. Numbers(item.Required("params", "[]")), .. item["coordinate"] is { } coordinate ? Numbers(coordinate) : []];
        if (values.Length != 7)
        {
            throw item.Error($"'params' needs 7 values, but has {values.Length}.");
        }

        return new MavlinkItem((MavCommand)item.Required("command", "16").Integer(), (MavFrame)item.Required("frame", "3").Integer())
        {
            Number = item["doJumpId"]?.Integer() ?? 0,
            Param1 = values[0],
            Param2 = values[1],
            Param4 = values[3],
            Point = (values[4], values[5]) is ({ } lat, { } lon) ? new GeoPoint(lat, lon) : null,
            Altitude = values[6],
            Line = item.Line,
        };
    }

    private static Geofence? ReadFence(YamlValue fence, Notes notes)
    {
        YamlValue[] polygons = [.. fence["polygons"]?.Items() ?? []];
        var kept = polygons.Where(polygon => polygon["inclusion"]?.Flag() ?? true).ToArray() is [var only] ? only : null;
        if (polygons.Length + (fence["circles"]?.Items().Count() ?? 0) - (kept is null ? 0 : 1) is > 0 and var skipped)
        {
            notes.Add(
                $"skipped {Readable.Count(skipped, "shape")} of the geofence: a mission has only one polygon, to stay inside. "
                + "Keep the fence on the autopilot.");
        }

        return kept is null ? null : new Geofence([.. kept.Required("polygon", "[]").Items().Select(Corner)]);
    }

    private static GeoPlace Corner(YamlValue corner) =>
        Numbers(corner) is [{ } lat, { } lon]
            ? new GeoPlace(new GeoPoint(lat, lon))
            : throw corner.Error("a corner needs a latitude and a longitude.");

    private static double?[] Numbers(YamlValue list) =>
        [.. list.Items().Select(item => item.Node is YamlScalar { Text: null } ? (double?)null : item.Number())];
}

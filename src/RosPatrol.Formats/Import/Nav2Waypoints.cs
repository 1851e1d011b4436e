using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Formats.Yaml;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Import;

/// <summary>
/// Nav2's two waypoint files. Under <c>waypoints</c>, the RViz panel saves a map of poses and the GPS demo a list of fixes.
/// </summary>
internal static class Nav2Waypoints
{
    public static ImportedFile Read(YamlValue root, Notes notes)
    {
        var waypoints = root["waypoints"] ?? throw root.Error("there is nothing under 'waypoints'.");
        if (!waypoints.IsMap)
        {
            notes.Add(
                "took each yaw as radians anticlockwise from east. To drive to lat/lon, add the 'origin' that Nav2 has as its datum.");
            return new ImportedFile([.. waypoints.Items().Select(ReadFix)], StationOrder.Listed);
        }

        if (waypoints.Entries().Any(entry => entry.Value["pose"]?.Items().ElementAtOrDefault(2)?.Number() is not (null or 0)))
        {
            notes.Add("skipped the heights, as Nav2 does.");
        }

        ImportedStation[] poses = [.. waypoints.Entries().Select(entry => ReadPose(entry.Key, entry.Value))];
        return new ImportedFile(poses, StationOrder.Listed) { Frame = "map" };
    }

    private static ImportedStation ReadFix(YamlValue fix)
    {
        fix.WithKeys("latitude", "longitude", "yaw", "name");
        var point = new GeoPoint(fix.Required("latitude", "47.3977").Number(), fix.Required("longitude", "8.5456").Number());
        var yaw = fix["yaw"]?.Measure(Quantity.Angle);
        return new ImportedStation(new Station(fix["name"]?.Text().Trim() ?? "") { Place = new GeoPlace(point), Yaw = yaw }, fix.Line);
    }

    private static ImportedStation ReadPose(string name, YamlValue waypoint)
    {
        var pose = waypoint.WithKeys("pose", "orientation").Required("pose", "[1.0, 2.0, 0]");
        var place = Numbers(pose) is [var x, var y, _] ? new LocalPlace(x, y) : throw pose.Error("expected three numbers: x, y and z.");
        var yaw = waypoint["orientation"] is { } orientation ? YawOf(orientation) : (double?)null;
        return new ImportedStation(new Station(name) { Place = place, Yaw = yaw }, waypoint.Line);
    }

    // The panel writes w first, unlike every ROS message.
    private static double YawOf(YamlValue orientation) => Numbers(orientation) is [var w, var x, var y, var z]
        ? YawColumns.OfQuaternion(x, y, z, w)
        : throw orientation.Error("expected four numbers: w, x, y and z.");

    private static double[] Numbers(YamlValue list) => [.. list.Items().Select(item => item.Number())];
}

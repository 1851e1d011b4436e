using System.Text.Json;
using System.Text.Json.Nodes;
using RosPatrol.Formats.Import;
using RosPatrol.Formats.Text;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Formats.Export;

/// <summary>The two files in which ground stations keep a mission.</summary>
internal static class AutopilotFiles
{
    private const int Quadrotor = 2;
    private const int Rover = 10;
    private const int AltitudeAboveHome = 1;

    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    /// <summary>QGroundControl's <c>.plan</c>.</summary>
    public static void WritePlan(TextWriter output, PlacedPlan placed, Autopilot autopilot, Notes notes)
    {
        var loop = AutopilotLoop.Of(placed, autopilot, notes);
        var fence = placed.Mission.Geofence;
        notes.Add(
            (fence?.MinZ ?? fence?.MaxZ) is null
                ? null
                : "a .plan has no place for the geofence's heights. Set them in the autopilot's parameters.");
        JsonNode[] polygons = fence is { Polygon.IsEmpty: false }
            ? [new JsonObject { ["version"] = 1, ["inclusion"] = true, ["polygon"] = new JsonArray([.. fence.Polygon.Select(placed.PointOf).Select(LatLon)]) }]
            : [];
        var speed = placed.Mission.Travel.Speed ?? 5;
        var plan = new JsonObject
        {
            ["fileType"] = "Plan",
            ["version"] = 1,
            ["groundStation"] = "RosPatrol",
            ["mission"] = new JsonObject
            {
                ["version"] = 2,
                ["firmwareType"] = autopilot.FirmwareType,
                ["vehicleType"] = autopilot.Flies ? Quadrotor : Rover,
                ["cruiseSpeed"] = speed,
                ["hoverSpeed"] = speed,
                ["globalPlanAltitudeMode"] = AltitudeAboveHome,
                ["plannedHomePosition"] = new JsonArray(loop.Home.Latitude, loop.Home.Longitude, 0),
                ["items"] = new JsonArray([.. loop.Items.Select(PlanItem)]),
            },
            ["geoFence"] = new JsonObject { ["version"] = 2, ["polygons"] = new JsonArray(polygons), ["circles"] = new JsonArray() },
            ["rallyPoints"] = new JsonObject { ["version"] = 2, ["points"] = new JsonArray() },
        };
        output.WriteLine(plan.ToJsonString(Indented));
    }

    /// <summary>Mission Planner's <c>.waypoints</c>.</summary>
    public static void WriteWaypoints(TextWriter output, PlacedPlan placed, Autopilot autopilot, Notes notes)
    {
        var loop = AutopilotLoop.Of(placed, autopilot, notes);
        notes.Add(placed.Mission.Geofence is null ? null : "a .waypoints file has no place for the geofence. Set it on the autopilot.");
        output.WriteLine("QGC WPL 110");
        foreach (var item in loop.Items.Prepend(new MavlinkItem(MavCommand.Waypoint, MavFrame.AboveSea) { Point = loop.Home }))
        {
            // Here 0 stands for a value that is not set, so north is 360.
            double?[] columns =
            [
                item.Number, item.Number == 0 ? 1 : 0, (int)item.Frame, (int)item.Command,
                item.Param1, item.Param2, item.Param3, item.Param4 == 0 ? 360 : item.Param4,
                item.Point?.Latitude, item.Point?.Longitude, item.Altitude, 1,
            ];
            output.WriteLine(string.Join('\t', columns.Select(value => $"{value ?? 0:0.#########}")));
        }
    }

    private static JsonArray LatLon(GeoPoint point) => new(point.Latitude, point.Longitude);

    private static JsonObject PlanItem(MavlinkItem item) => new()
    {
        ["type"] = "SimpleItem",
        ["doJumpId"] = item.Number,
        ["command"] = (int)item.Command,
        ["frame"] = (int)item.Frame,
        ["autoContinue"] = true,
        // A yaw of null leaves the heading to the autopilot.
        ["params"] = new JsonArray(
            item.Param1 ?? 0, item.Param2 ?? 0, item.Param3 ?? 0, item.Point is null ? 0 : item.Param4,
            item.Point?.Latitude ?? 0, item.Point?.Longitude ?? 0, item.Altitude ?? 0),
    };
}

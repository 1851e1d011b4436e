using System.Text.Json;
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

    private static readonly JsonSerializerOptions CamelCase =
        new() { WriteIndented = true, PropertyNamingPolicy = JsonNamingPolicy.CamelCase };

    /// <summary>QGroundControl's <c>.plan</c>.</summary>
    public static void WritePlan(TextWriter output, PlacedPlan placed, Autopilot autopilot, Notes notes)
    {
        var loop = AutopilotLoop.Of(placed, autopilot, notes);
        var fence = placed.Mission.Geofence;
        notes.Add(
            (fence?.MinZ ?? fence?.MaxZ) is null
                ? null
                : "a .plan has no place for the geofence's heights. Set them in the autopilot's parameters.");
        object[] polygons = fence is { Polygon.IsEmpty: false }
            ? [new { Version = 1, Inclusion = true, Polygon = fence.Polygon.Select(placed.PointOf).Select(LatLon) }]
            : [];
        var speed = placed.Mission.Travel.Speed ?? 5;
        var plan = new
        {
            FileType = "Plan",
            Version = 1,
            GroundStation = "RosPatrol",
            Mission = new
            {
                Version = 2,
                FirmwareType = autopilot.FirmwareType,
                VehicleType = autopilot.Flies ? Quadrotor : Rover,
                CruiseSpeed = speed,
                HoverSpeed = speed,
                GlobalPlanAltitudeMode = AltitudeAboveHome,
                PlannedHomePosition = LatLon(loop.Home).Append(0),
                Items = loop.Items.Select(PlanItem),
            },
            GeoFence = new { Version = 2, Polygons = polygons, Circles = Array.Empty<object>() },
            RallyPoints = new { Version = 2, Points = Array.Empty<object>() },
        };
        output.WriteLine(JsonSerializer.Serialize(plan, CamelCase));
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

    private static double[] LatLon(GeoPoint point) => [point.Latitude, point.Longitude];

    private static object PlanItem(MavlinkItem item) => new
    {
        Type = "SimpleItem",
        DoJumpId = item.Number,
        Command = (int)item.Command,
        Frame = (int)item.Frame,
        AutoContinue = true,
        // A yaw of null leaves the heading to the autopilot.
        Params = new[]
        {
            item.Param1 ?? 0, item.Param2 ?? 0, item.Param3 ?? 0, item.Point is null ? 0 : item.Param4,
            item.Point?.Latitude ?? 0, item.Point?.Longitude ?? 0, item.Altitude ?? 0,
        },
    };
}

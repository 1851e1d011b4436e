using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using RosPatrol.Executive;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Live;

/// <summary>What one browser has been told, so that it is sent only what has changed. One that falls behind skips to the present.</summary>
/// <param name="stale">The latest state when it connected. That one proves nothing, since the executive may have hung on it.</param>
internal sealed partial class BrowserState(long stale)
{
    private const int MostFlashes = 20;

    // The JSON travels in an event stream and is never part of a page, so the markup in it needs no second escaping.
    private static readonly Shapes Json = new(new(JsonSerializerDefaults.Web) { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    private LiveFrame? _told;

    /// <summary>The message for a page on which nothing moves but its parts.</summary>
    public static string OfParts(Dictionary<string, string> parts, string mood) =>
        JsonSerializer.Serialize(new Message(parts, mood, null, 0, null, 0, []), Json.Message);

    /// <summary>The message that brings this browser up to a frame; null when it is there already.</summary>
    public string? Update(LiveFrame? frame)
    {
        if (frame is null || frame.Number <= (_told?.Number ?? stale))
        {
            return null;
        }

        var (status, vehicle, map) = (frame.Snapshot.Status, frame.Snapshot.Vehicle, frame.Map);
        var robot = map.IsToScale ? vehicle.Position : null;
        var lastTold = (_told ?? frame).Past.LastEventNumber;
        var flashes = frame.Past.Events.Reverse().TakeWhile(seen => seen.Number > lastTold).Take(MostFlashes)
            .Select(seen => seen.Station is null ? robot : map.PlaceOf(seen.Station));
        var message = new Message(
            Parts: frame.Parts.Where(part => part.Value != _told?.Parts[part.Key]).ToDictionary(),
            Mood: status.State switch { Activity.Holding => "holding", Activity.Travelling => "travelling", _ => "stopped" },
            status.Station,
            Held: status.HoldRemainingS > 0 && double.IsFinite(status.HoldRemainingS)
                ? Math.Round(status.HeldS / (status.HeldS + status.HoldRemainingS), 3)
                : 0,
            Robot: robot is { } at ? OnMap(at) : null,
            Heading: Math.Round(double.RadiansToDegrees(vehicle.Yaw)),
            Events: flashes.OfType<Position>().Select(OnMap));
        _told = frame;
        return JsonSerializer.Serialize(message, Json.Message);

        double[] OnMap(Position place) => [Math.Round(map.View.Across(place.X), 2), Math.Round(map.View.Down(place.Y), 2)];
    }

    private sealed record Message(
        Dictionary<string, string> Parts, string Mood, string? Station, double Held, double[]? Robot, double Heading, IEnumerable<double[]> Events);

    [JsonSerializable(typeof(Message))]
    private sealed partial class Shapes : JsonSerializerContext;
}

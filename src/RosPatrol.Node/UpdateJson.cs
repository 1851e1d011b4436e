using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node;

/// <summary>An update as the log keeps it: only the fields that were given, by their names in the message.</summary>
internal static class UpdateJson
{
    public static string Of(StationUpdateMessage update, params IReadOnlyList<StationWeightMessage> weights)
    {
        var bytes = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.Text("id", update.Id);
            json.List("changes", update.Changes, json.Change);
            json.Text("mission", update.Mission);
            json.List("weights", weights, json.Weight);
            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(bytes.WrittenSpan);
    }

    private static void Change(this Utf8JsonWriter json, StationChangeMessage change)
    {
        json.WriteStartObject();
        json.Text("action", change.Action);
        json.Text("name", change.Name);
        json.List("position", change.Position, json.FiniteOrNull);
        json.List("lat_lon", change.LatLon, json.FiniteOrNull);
        json.List("z", change.Z, json.FiniteOrNull);
        json.List("yaw", change.Yaw, json.FiniteOrNull);
        json.List("hold_min_s", change.HoldMinS, json.FiniteOrNull);
        json.List("hold_max_s", change.HoldMaxS, json.FiniteOrNull);
        if (change.RatePerHour != 0)
        {
            json.WritePropertyName("rate_per_hour");
            json.FiniteOrNull(change.RatePerHour);
        }

        json.Text("after", change.After);
        json.List("travel_to_s", change.TravelToS, json.FiniteOrNull);
        json.List("travel_from_s", change.TravelFromS, json.FiniteOrNull);
        json.WriteEndObject();
    }

    private static void Weight(this Utf8JsonWriter json, StationWeightMessage weight)
    {
        json.WriteStartObject();
        json.Text("name", weight.Name);
        json.WriteNumber("weight", weight.Weight);
        json.WriteEndObject();
    }

    private static void Text(this Utf8JsonWriter json, string field, string text)
    {
        if (text.Length > 0)
        {
            json.WriteString(field, text);
        }
    }

    private static void List<T>(this Utf8JsonWriter json, string field, IReadOnlyList<T> items, Action<T> write)
    {
        if (items.Count > 0)
        {
            json.WriteStartArray(field);
            foreach (var item in items)
            {
                write(item);
            }

            json.WriteEndArray();
        }
    }
}

using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace RosPatrol.Formats.Text;

/// <summary>Output for programs. A property <c>PeriodS</c> becomes <c>period_s</c>, and a number that is not finite becomes null.</summary>
internal static class JsonOutput
{
    /// <summary>For a generated context.</summary>
    /// <param name="enums"><see cref="Words"/> for each enum in it.</param>
    public static JsonSerializerOptions Options(params JsonConverter[] enums)
    {
        var options = new JsonSerializerOptions
        {
            WriteIndented = true,
            NewLine = "\n",
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            // Names stay readable in any script. This output is never embedded in a page.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Converters = { new NumberConverter() },
        };
        Array.ForEach(enums, options.Converters.Add);
        return options;
    }

    public static JsonConverter Words<TEnum>()
        where TEnum : struct, Enum => new JsonStringEnumConverter<TEnum>(JsonNamingPolicy.SnakeCaseLower);

    public static void Write<T>(TextWriter writer, T value, JsonTypeInfo<T> shape) => writer.WriteLine(JsonSerializer.Serialize(value, shape));

    public static void FiniteOrNull(this Utf8JsonWriter writer, double value)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteNullValue();
        }
    }

    private sealed class NumberConverter : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) => writer.FiniteOrNull(value);
    }
}

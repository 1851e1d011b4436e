using System.Globalization;
using RosPatrol.Ros.Arguments;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros.Parameters;

/// <summary>Converts parameter values from text and to and from messages. A value that does not fit the type gives null.</summary>
internal static class ParameterValues
{
    public static ParameterValue ToMessage(object value) => value switch
    {
        bool flag => ParameterValue.NotSet with { Type = ParameterType.Bool, BoolValue = flag },
        int number => ToMessage((long)number),
        long number => ParameterValue.NotSet with { Type = ParameterType.Integer, IntegerValue = number },
        double number => ParameterValue.NotSet with { Type = ParameterType.Double, DoubleValue = number },
        string text => ParameterValue.NotSet with { Type = ParameterType.String, StringValue = text },
        double[] numbers => ParameterValue.NotSet with { Type = ParameterType.DoubleArray, DoubleArrayValue = numbers },
        string[] texts => ParameterValue.NotSet with { Type = ParameterType.StringArray, StringArrayValue = texts },
        _ => throw new NotSupportedException($"A parameter cannot be a {value.GetType().Name}."),
    };

    /// <summary>A whole number is taken for a real one, since <c>ros2 param set … 2</c> plainly means 2.0.</summary>
    public static object? FromMessage(ParameterValue value, Type wanted)
    {
        object? result = value.Type switch
        {
            ParameterType.Bool => value.BoolValue,
            ParameterType.Integer when wanted == typeof(double) => (double)value.IntegerValue,
            ParameterType.Integer when wanted == typeof(int) && value.IntegerValue is >= int.MinValue and <= int.MaxValue =>
                (int)value.IntegerValue,
            ParameterType.Integer => value.IntegerValue,
            ParameterType.Double when double.IsFinite(value.DoubleValue) => value.DoubleValue,
            ParameterType.String => value.StringValue,
            ParameterType.IntegerArray => Array.ConvertAll(value.IntegerArrayValue, number => (double)number),
            ParameterType.DoubleArray when value.DoubleArrayValue.All(double.IsFinite) => value.DoubleArrayValue,
            ParameterType.StringArray => value.StringArrayValue,
            _ => null,
        };
        return wanted.IsInstanceOfType(result) ? result : null;
    }

    public static object? Parse(GivenParameter given, Type wanted)
    {
        if (!wanted.IsArray)
        {
            return given.IsList ? null : Parse(given.Items[0], wanted);
        }

        object?[] items = [.. given.Items.Select(item => Parse(item, wanted.GetElementType()!))];
        var array = Array.CreateInstanceFromArrayType(wanted, items.Length);
        if (items.Contains(null))
        {
            return null;
        }

        items.CopyTo(array, 0);
        return array;
    }

    public static string Describe(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.Boolean => "true or false",
        TypeCode.Int32 or TypeCode.Int64 => "a whole number",
        TypeCode.Double => "a number",
        TypeCode.String => "a text",
        _ => type == typeof(double[]) ? "a list of numbers" : "a list of texts",
    };

    private static object? Parse(string text, Type wanted) => Type.GetTypeCode(wanted) switch
    {
        TypeCode.Boolean => text.ToUpperInvariant() switch
        {
            "TRUE" or "YES" or "ON" or "Y" => true,
            "FALSE" or "NO" or "OFF" or "N" => false,
            _ => null,
        },
        TypeCode.Int32 when int.TryParse(text, out var number) => number,
        TypeCode.Int64 when long.TryParse(text, out var number) => number,
        TypeCode.Double when double.TryParse(text, NumberStyles.Float, null, out var number) && double.IsFinite(number) => number,
        TypeCode.String => text,
        _ => null,
    };
}

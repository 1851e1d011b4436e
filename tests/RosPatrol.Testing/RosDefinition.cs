using System.Reflection;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace RosPatrol.Testing;

/// <summary>A ROS type's fields and constants as text, from a <c>.msg</c> file or from a record, so that the two can be compared.</summary>
/// <param name="Fields">Such as <c>geometry_msgs/Point[] points</c>, in order.</param>
/// <param name="Constants">Such as <c>uint8 IDLE=1</c>, sorted.</param>
public sealed partial record RosDefinition(IReadOnlyList<string> Fields, IReadOnlyList<string> Constants)
{
    private static readonly Dictionary<Type, string> BuiltIn = new()
    {
        [typeof(bool)] = "bool",
        [typeof(sbyte)] = "int8",
        [typeof(byte)] = "uint8",
        [typeof(short)] = "int16",
        [typeof(ushort)] = "uint16",
        [typeof(int)] = "int32",
        [typeof(uint)] = "uint32",
        [typeof(long)] = "int64",
        [typeof(ulong)] = "uint64",
        [typeof(float)] = "float32",
        [typeof(double)] = "float64",
        [typeof(string)] = "string",
        [typeof(Guid)] = "uint8[16]",
    };

    /// <summary>The name in a record's <c>[RosMessage]</c>, or null.</summary>
    public static string? NameOf(Type record) => (string?)Argument(record.CustomAttributes, "RosMessageAttribute");

    public static RosDefinition Parse(string text, string package)
    {
        List<string> fields = [];
        List<string> constants = [];
        foreach (Match line in Declaration().Matches(text))
        {
            string item = line.Groups["item"].Value;
            string type = (char.IsUpper(item[0]) ? $"{package}/{item}" : item) + line.Groups["suffix"].Value;
            string declared = $"{type} {line.Groups["name"].Value}";
            if (line.Groups["value"].Success)
            {
                constants.Add($"{declared}={line.Groups["value"].Value.Trim().Trim('"')}");
            }
            else
            {
                fields.Add(declared);
            }
        }

        return new(fields, [.. constants.Order(StringComparer.Ordinal)]);
    }

    /// <summary>A record's constants are its <c>const</c> members and, named after the field, the members of each field's enum.</summary>
    public static RosDefinition Of(Type record)
    {
        ParameterInfo[] fields = record.GetConstructors().Select(constructor => constructor.GetParameters()).MaxBy(list => list.Length)!;
        IEnumerable<string> constants = fields
            .Where(field => field.ParameterType.IsEnum)
            .SelectMany(field => ConstantsOf(field.ParameterType, prefix: field.Name!))
            .Concat(ConstantsOf(record, prefix: ""));
        return new(
            [.. fields.Select(field => $"{TypeOf(field)} {JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name!)}")],
            [.. constants.Order(StringComparer.Ordinal)]);
    }

    private static IEnumerable<string> ConstantsOf(Type owner, string prefix) => owner.GetFields()
        .Where(member => member.IsLiteral)
        .Select(member => $"{ItemName(member.FieldType)} {Upper(prefix + member.Name)}={member.GetRawConstantValue()}");

    private static string Upper(string name) => JsonNamingPolicy.SnakeCaseUpper.ConvertName(name);

    private static string TypeOf(ParameterInfo field)
    {
        Type type = field.ParameterType;
        Type? item = type.IsGenericType ? type.GenericTypeArguments[0] : type.GetElementType();
        bool isOctet = field.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "OctetAttribute");
        string name = isOctet ? "byte" : ItemName(item ?? type);
        string bound = Argument(field.CustomAttributes, "BoundedAttribute") is { } limit ? $"<={limit}" : "";
        return item is null ? name + bound : $"{name}[{Argument(field.CustomAttributes, "FixedLengthAttribute")}{bound}]";
    }

    private static string ItemName(Type type) =>
        NameOf(type)?.Replace("/msg/", "/", StringComparison.Ordinal) ?? BuiltIn[type.IsEnum ? type.GetEnumUnderlyingType() : type];

    // By name, so that test projects which have nothing to do with ROS need not build its client.
    private static object? Argument(IEnumerable<CustomAttributeData> attributes, string name) =>
        attributes.FirstOrDefault(attribute => attribute.AttributeType.Name == name)?.ConstructorArguments[0].Value;

    [GeneratedRegex(@"^[ \t]*(?<item>[\w/]+)(?<suffix>\S*)[ \t]+(?<name>\w+)([ \t]*=(?<value>[^#\n]*))?", RegexOptions.Multiline)]
    private static partial Regex Declaration();
}

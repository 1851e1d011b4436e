using System.Text;

namespace RosPatrol.Ros.Serialization.Layouts;

/// <summary>
/// The ROS interface hashing standard, version 1 (REP 2011): SHA-256 of a JSON description. The spaces in that
/// description count, which is why no JSON writer makes it.
/// </summary>
internal static class TypeDescription
{
    private const int NestedType = 1;
    private const int UInt8 = 3;
    private const int BoundedString = 21;
    private const int FixedArray = 48;
    private const int BoundedSequence = 96;
    private const int Sequence = 144;

    public static string Hash(MessageLayout type, Func<byte[], byte[]> sha256)
    {
        var referenced = new SortedDictionary<string, MessageLayout>(StringComparer.Ordinal);
        Collect(type, referenced);
        var others = string.Join(", ", referenced.Values.Select(Describe));
        var json = $$"""{"type_description": {{Describe(type)}}, "referenced_type_descriptions": [{{others}}]}""";
        return "RIHS01_" + string.Concat(sha256(Encoding.UTF8.GetBytes(json)).Select(octet => $"{octet:x2}"));
    }

    private static void Collect(MessageLayout type, SortedDictionary<string, MessageLayout> referenced)
    {
        foreach (var nested in type.Fields.Select(field => field.Nested).OfType<MessageLayout>())
        {
            referenced[nested.Name] = nested;
            Collect(nested, referenced);
        }
    }

    private static string Describe(MessageLayout type)
    {
        var fields = type.Fields.Count == 0
            ? Describe("structure_needs_at_least_one_member", UInt8)
            : string.Join(", ", type.Fields.Select(Describe));
        return $$"""{"type_name": "{{type.Name}}", "fields": [{{fields}}]}""";
    }

    private static string Describe(FieldLayout field)
    {
        var id = field.Primitive?.TypeId ?? NestedType;
        var nested = field.Nested?.Name ?? "";
        return field switch
        {
            { FixedLength: > 0 } => Describe(field.Name, id + FixedArray, field.FixedLength, nested: nested),
            { IsList: true, Bound: > 0 } => Describe(field.Name, id + BoundedSequence, field.Bound, nested: nested),
            { IsList: true } => Describe(field.Name, id + Sequence, nested: nested),
            { Bound: > 0 } => Describe(field.Name, BoundedString, stringCapacity: field.Bound),
            _ when field.Primitive == Primitive.Uuid => Describe(field.Name, id + FixedArray, field.MinimumSize),
            _ => Describe(field.Name, id, nested: nested),
        };
    }

    private static string Describe(string name, int id, int capacity = 0, int stringCapacity = 0, string nested = "") =>
        $$$"""{"name": "{{{name}}}", "type": {"type_id": {{{id}}}, "capacity": {{{capacity}}}"""
        + $$$""", "string_capacity": {{{stringCapacity}}}, "nested_type_name": "{{{nested}}}"}}""";
}

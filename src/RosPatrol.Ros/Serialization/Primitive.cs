namespace RosPatrol.Ros.Serialization;

/// <summary>A built-in ROS type.</summary>
/// <param name="Name">Its name in a <c>.msg</c> file.</param>
/// <param name="TypeId">Its number in <c>type_description_interfaces/FieldType</c>.</param>
/// <param name="MinimumSize">The fewest bytes that it takes on the wire.</param>
internal sealed record Primitive(string Name, int TypeId, int MinimumSize)
{
    public static Primitive Octet { get; } = new("byte", 16, 1);

    /// <summary>Null if <paramref name="type"/> is not built in. An enum counts as its underlying number.</summary>
    public static Primitive? Of(Type type) => Type.GetTypeCode(type) switch
    {
        TypeCode.SByte => new("int8", 2, 1),
        TypeCode.Byte => new("uint8", 3, 1),
        TypeCode.Int16 => new("int16", 4, 2),
        TypeCode.UInt16 => new("uint16", 5, 2),
        TypeCode.Int32 => new("int32", 6, 4),
        TypeCode.UInt32 => new("uint32", 7, 4),
        TypeCode.Int64 => new("int64", 8, 8),
        TypeCode.UInt64 => new("uint64", 9, 8),
        TypeCode.Single => new("float32", 10, 4),
        TypeCode.Double => new("float64", 11, 8),
        TypeCode.Boolean => new("bool", 15, 1),
        TypeCode.String => new("string", 17, 4),
        _ => type == typeof(Guid) ? new("uint8[16]", 3, 16) : null,
    };
}

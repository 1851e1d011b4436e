namespace RosPatrol.Ros.Serialization.Layouts;

/// <summary>A built-in ROS type.</summary>
/// <param name="TypeId">Its number in <c>type_description_interfaces/FieldType</c>.</param>
/// <param name="MinimumSize">The fewest bytes that it takes on the wire.</param>
internal sealed record Primitive(int TypeId, int MinimumSize)
{
    public static Primitive Bool { get; } = new(15, 1);

    public static Primitive Octet { get; } = new(16, 1);

    public static Primitive Text { get; } = new(17, 4);

    /// <summary><c>uint8[16]</c>.</summary>
    public static Primitive Uuid { get; } = new(3, 16);

    public bool IsNumber => this != Bool && this != Text && this != Uuid;

    /// <summary>Null if the .NET type of this full name is not built in.</summary>
    public static Primitive? Of(string? typeName) => typeName switch
    {
        "System.SByte" => new(2, 1),
        "System.Byte" => new(3, 1),
        "System.Int16" => new(4, 2),
        "System.UInt16" => new(5, 2),
        "System.Int32" => new(6, 4),
        "System.UInt32" => new(7, 4),
        "System.Int64" => new(8, 8),
        "System.UInt64" => new(9, 8),
        "System.Single" => new(10, 4),
        "System.Double" => new(11, 8),
        "System.Boolean" => Bool,
        "System.String" => Text,
        "System.Guid" => Uuid,
        _ => null,
    };
}

namespace RosPatrol.Ros;

/// <summary>
/// Makes a positional record the definition of a ROS type. Its parameters are the fields, in order, and
/// <c>FrameId</c> is the field <c>frame_id</c>. A type that is only received may stop early: later bytes are ignored.
/// </summary>
/// <remarks>
/// A field is a number, a <see cref="bool"/>, a <see cref="string"/>, an enum (its underlying number), a
/// <see cref="Guid"/> (<c>uint8[16]</c>), another message, or an array or <see cref="IReadOnlyList{T}"/> of those.
/// </remarks>
/// <param name="name">
/// Such as <c>std_msgs/msg/Header</c>, <c>std_srvs/srv/Trigger_Request</c> or <c>nav2_msgs/action/NavigateToPose_Goal</c>.
/// </param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class RosMessageAttribute(string name) : Attribute
{
    public string Name { get; } = name;
}

/// <summary>Makes a list a fixed array, such as <c>float64[36]</c>.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class FixedLengthAttribute(int length) : Attribute
{
    public int Length { get; } = length;
}

/// <summary>
/// Marks a message's last field, itself a message, as one that older senders lack: it is null unless it is there whole.
/// Group such fields in one record, because up to three bytes of padding could pass for a small field by itself.
/// </summary>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class MayBeAbsentAttribute : Attribute;

/// <summary>Records the bound of a sequence (<c>int32[&lt;=3]</c>) or a string, which is part of the type's hash.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class BoundedAttribute(int bound) : Attribute
{
    public int Bound { get; } = bound;
}

/// <summary>Marks ROS's <c>byte</c>, which differs from <c>uint8</c> only in the type's hash.</summary>
[AttributeUsage(AttributeTargets.Parameter)]
internal sealed class OctetAttribute : Attribute;

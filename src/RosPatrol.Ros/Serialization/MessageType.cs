namespace RosPatrol.Ros.Serialization;

/// <summary>What a ROS type is known by.</summary>
/// <param name="Name">The full name, such as <c>std_msgs/msg/Header</c>.</param>
/// <param name="Hash">The hash by which ROS 2 Iron and later identify the layout.</param>
internal sealed record MessageType(string Name, string Hash)
{
    public static MessageType Of<T>() => CdrCodec<T>.Current.Type;

    /// <summary>The service or action that this is a part of: <c>std_srvs/srv/Trigger</c> for its <c>_Request</c>.</summary>
    public string NameWithout(string suffix) => Name.EndsWith(suffix, StringComparison.Ordinal)
        ? Name[..^suffix.Length]
        : throw new InvalidOperationException($"Expected a type whose name ends in {suffix}, not {Name}.");
}

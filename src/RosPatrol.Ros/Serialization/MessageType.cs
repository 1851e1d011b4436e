using System.Collections.Concurrent;
using System.Reflection;

namespace RosPatrol.Ros.Serialization;

/// <summary>The layout of a ROS type, read from the record that defines it.</summary>
internal sealed class MessageType
{
    private static readonly ConcurrentDictionary<Type, MessageType> Known = new();

    private MessageType(Type type)
    {
        Name = NameOf(type);
        Constructor = type.GetConstructors().MaxBy(constructor => constructor.GetParameters().Length)
            ?? throw new InvalidOperationException($"{type.Name} has no public constructor: make it a positional record.");
        Fields = Array.ConvertAll(Constructor.GetParameters(), parameter => new MessageField(parameter));

        // ROS gives a message without fields one placeholder byte.
        MinimumSize = Math.Max(1, Fields.Sum(member => member.MinimumSize));
    }

    /// <summary>The full name, such as <c>std_msgs/msg/Header</c>.</summary>
    public string Name { get; }

    public ConstructorInfo Constructor { get; }

    public IReadOnlyList<MessageField> Fields { get; }

    /// <summary>The fewest bytes that a message takes on the wire, padding aside.</summary>
    public int MinimumSize { get; }

    /// <summary>The hash by which ROS 2 Iron and later identify the layout.</summary>
    public string Hash => field ??= TypeHash.Of(this);

    public static MessageType Of<T>() => Of(typeof(T));

    public static MessageType Of(Type type) => Known.GetOrAdd(type, static unknown => new MessageType(unknown));

    /// <summary>The service or action that this is a part of: <c>std_srvs/srv/Trigger</c> for its <c>_Request</c>.</summary>
    public string NameWithout(string suffix) => Name.EndsWith(suffix, StringComparison.Ordinal)
        ? Name[..^suffix.Length]
        : throw new InvalidOperationException($"Expected a type whose name ends in {suffix}, not {Name}.");

    // The generic wrappers of an action start their name with * and take the rest from the part that they wrap.
    private static string NameOf(Type type)
    {
        var name = type.GetCustomAttribute<RosMessageAttribute>()?.Name
            ?? throw new InvalidOperationException($"{type.Name} is not a ROS type: it needs the [RosMessage] attribute.");
        if (!name.StartsWith('*'))
        {
            return name;
        }

        var part = NameOf(type.GenericTypeArguments[0]);
        return part[..part.LastIndexOf('_')] + name[1..];
    }
}

namespace RosPatrol.Ros.Serialization.Layouts;

/// <summary>The layout of a ROS type. The generator compiles this folder too, so it keeps to .NET Standard 2.0.</summary>
/// <param name="Name">The full name, such as <c>std_msgs/msg/Header</c>.</param>
internal sealed record MessageLayout(string Name, IReadOnlyList<FieldLayout> Fields)
{
    /// <summary>Starts the name of one of the generic wrappers of an action, and stands for the action's name.</summary>
    public const char Wildcard = '*';

    /// <summary>The fewest bytes that a message takes on the wire, padding aside. ROS gives a message without fields one placeholder byte.</summary>
    public int MinimumSize => Math.Max(1, Fields.Sum(member => member.MinimumSize));

    /// <param name="part">The name of the goal or result that it wraps.</param>
    public static string NameOfWrapper(string wrapper, string part) => part.Remove(part.LastIndexOf('_')) + wrapper.TrimStart(Wildcard);
}

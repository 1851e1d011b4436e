namespace RosPatrol.Ros.Arguments;

/// <summary>What ROS 2 accepts as a name. Each check returns its argument, or throws <see cref="RosUsageException"/>.</summary>
internal static class NameRules
{
    private const int MaxLength = 245;
    private const string TokenRule = "letters, digits and underscores, not starting with a digit";

    public static string CheckNodeName(string name) =>
        name.Length <= MaxLength && IsToken(name) ? name : throw new RosUsageException($"'{name}' is not a node name: use {TokenRule}.");

    public static string CheckNamespace(string name) => name == "/" || IsAbsolute(name)
        ? name
        : throw new RosUsageException($"'{name}' is not a namespace: start with a slash, and between slashes use {TokenRule}.");

    public static string CheckFullName(string name, string asWritten) => IsAbsolute(name)
        ? name
        : throw new RosUsageException(
            $"'{asWritten}' is not a topic or service name: between single slashes use {TokenRule}, up to {MaxLength} in all.");

    public static string CheckTypeName(string name) => name.Split('/') is [_, "msg" or "srv" or "action", _] parts && parts.All(IsToken)
        ? name
        : throw new RosUsageException($"'{name}' is not a message type: write it like std_msgs/msg/Bool.");

    private static bool IsAbsolute(string name) => name.Length <= MaxLength && name.StartsWith('/') && name[1..].Split('/').All(IsToken);

    private static bool IsToken(string token) =>
        token.Length > 0 && !char.IsAsciiDigit(token[0])
            && token.All(character => char.IsAsciiLetterOrDigit(character) || character == '_');
}

namespace RosPatrol.Ros.Arguments;

[Flags]
internal enum NameKind
{
    Topic = 1,
    Service = 2,
    Node = 4,
    Namespace = 8,
}

/// <summary>One <c>-r [node:][rostopic://|rosservice://]from:=to</c> rule. <c>Node</c> is null if it is for every node.</summary>
internal sealed record Remapping(string? Node, NameKind Kind, string From, string To)
{
    private const string TopicScheme = "rostopic://";
    private const string ServiceScheme = "rosservice://";

    public static Remapping Parse(string rule)
    {
        if (rule.Split(":=") is not [{ Length: > 0 } from, { Length: > 0 } to])
        {
            throw new RosUsageException($"'{rule}' is not a remapping: write it like -r odom:=/robot/odom.");
        }

        string? node = null;
        if (!from.StartsWith(TopicScheme, StringComparison.Ordinal) && !from.StartsWith(ServiceScheme, StringComparison.Ordinal)
            && from.Split(':', 2) is [var prefix, var rest])
        {
            (node, from) = (NameRules.CheckNodeName(prefix), rest);
        }

        return from switch
        {
            "__node" or "__name" => new(node, NameKind.Node, from, NameRules.CheckNodeName(to)),
            "__ns" => new(node, NameKind.Namespace, from, NameRules.CheckNamespace(to)),
            _ when from.StartsWith(TopicScheme, StringComparison.Ordinal) => new(node, NameKind.Topic, from[TopicScheme.Length..], to),
            _ when from.StartsWith(ServiceScheme, StringComparison.Ordinal) =>
                new(node, NameKind.Service, from[ServiceScheme.Length..], to),
            _ => new(node, NameKind.Topic | NameKind.Service, from, to),
        };
    }

    public bool AppliesTo(string node, NameKind kind) => (Kind & kind) != 0 && (Node is null || Node == node);
}

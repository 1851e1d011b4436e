namespace RosPatrol.Ros.Transport;

/// <summary>How ROS 2 spells its names on DDS.</summary>
internal static class DdsNames
{
    public static string Topic(string name) => "rt" + name;

    public static string Requests(string service) => $"rq{service}Request";

    public static string Replies(string service) => $"rr{service}Reply";

    /// <summary><c>std_msgs/msg/Bool</c> becomes <c>std_msgs::msg::dds_::Bool_</c>.</summary>
    public static string Type(string rosType) =>
        rosType.Insert(rosType.LastIndexOf('/'), "/dds_").Replace("/", "::", StringComparison.Ordinal) + "_";

    /// <summary>The reverse of <see cref="Type"/>. The name of a type that is not from ROS stays as it is.</summary>
    public static string RosType(string ddsType) =>
        ddsType.Split("::") is [var package, var kind, "dds_", [.. var name, '_']] ? $"{package}/{kind}/{name}" : ddsType;
}

namespace RosPatrol.Ros.Transport;

/// <summary>The environment variables that decide how a node joins the network. An empty one counts as not set.</summary>
internal sealed class RosEnvironment(Func<string, string?> read)
{
    /// <summary>Above this, DDS's port numbers no longer fit in 16 bits.</summary>
    public const int MaxDomainId = 232;

    public string Middleware => Get("ROSPATROL_MIDDLEWARE")?.ToLowerInvariant() ?? (IsRosSourced ? "rcl" : "cyclone");

    // ROS_DISTRO would be no test: a build from source leaves it unset.
    public bool IsRosSourced => Get("AMENT_PREFIX_PATH") is not null;

    /// <summary>The distribution, if it came after Jazzy, the last whose layouts are known. Their names go by the alphabet.</summary>
    public string? NewerDistribution => Get("ROS_DISTRO") is { } name && char.ToLowerInvariant(name[0]) > 'j' ? name : null;

    public int DomainId => Get("ROS_DOMAIN_ID") switch
    {
        null => 0,
        var text when int.TryParse(text, out var id) && id is >= 0 and <= MaxDomainId => id,
        var text => throw new RosUsageException($"ROS_DOMAIN_ID is '{text}', but must be a whole number from 0 to {MaxDomainId}."),
    };

    public bool IsLocalhostOnly => Get("ROS_LOCALHOST_ONLY") == "1";

    public string DiscoveryRange => Get("ROS_AUTOMATIC_DISCOVERY_RANGE") ?? "SUBNET";

    public string[] StaticPeers =>
        Get("ROS_STATIC_PEERS")?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];

    public bool EnforcesSecurity => Get("ROS_SECURITY_ENABLE") == "true" && Get("ROS_SECURITY_STRATEGY") == "Enforce";

    public string? CycloneUri => Get("CYCLONEDDS_URI");

    private string? Get(string name) => read(name)?.Trim() is { Length: > 0 } value ? value : null;
}

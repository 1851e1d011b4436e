using System.Diagnostics;
using RosPatrol.Node.Hosting;

namespace RosPatrol.Testing;

/// <summary>
/// A DDS domain on loopback that no other test on this machine has, in this process or another, until it is disposed.
/// Nodes in the test join with <c>Middleware.Loopback(domain.Id)</c>, and child processes through <see cref="Apply"/>.
/// </summary>
public sealed class DdsDomain : IDisposable
{
    private const string CycloneLoopback =
        """<General><Interfaces><NetworkInterface address="127.0.0.1" multicast="false"/></Interfaces>"""
        + """<AllowMulticast>false</AllowMulticast></General>,"""
        + """<Discovery><ParticipantIndex>auto</ParticipantIndex><MaxAutoParticipantIndex>32</MaxAutoParticipantIndex>"""
        + """<Peers><Peer address="127.0.0.1"/></Peers></Discovery>""";

    // The ports of higher domains lie among those that Linux hands out at random.
    private const int FirstId = 20;
    private const int LastId = 100;

    private readonly DomainClaim _claim = DomainClaim.FirstFree(Enumerable.Range(FirstId, LastId - FirstId + 1).Shuffle())
        ?? throw new InvalidOperationException($"All DDS domains from {FirstId} to {LastId} are in use.");

    /// <summary>The variables that keep Cyclone DDS and Fast DDS on loopback, in whatever domain. Null means "not set".</summary>
    public static IReadOnlyDictionary<string, string?> LoopbackVariables { get; } = new Dictionary<string, string?>
    {
        ["CYCLONEDDS_URI"] = CycloneLoopback,
        ["FASTRTPS_DEFAULT_PROFILES_FILE"] = Repository.PathOf("tests/RosPatrol.Testing/DdsLoopback.xml"),
        ["FASTDDS_DEFAULT_PROFILES_FILE"] = Repository.PathOf("tests/RosPatrol.Testing/DdsLoopback.xml"),
        ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "SYSTEM_DEFAULT",
        ["ROS_LOCALHOST_ONLY"] = null,
        ["ROS_STATIC_PEERS"] = null,
        ["ROS_DISCOVERY_SERVER"] = null,
        ["ROS_SECURITY_ENABLE"] = null,
    };

    public int Id => _claim.Domain;

    /// <summary>Puts a child process in this domain: any ROS 2 or DDS program, or ours, on its embedded middleware unless another is set.</summary>
    public ProcessStartInfo Apply(ProcessStartInfo child)
    {
        child.Environment["ROS_DOMAIN_ID"] = Id.ToString();
        child.Environment["ROSPATROL_MIDDLEWARE"] = Environment.GetEnvironmentVariable("ROSPATROL_MIDDLEWARE") ?? "cyclone";
        foreach (var (name, value) in LoopbackVariables)
        {
            child.Environment[name] = value;
        }

        return child;
    }

    public void Dispose() => _claim.Dispose();
}

using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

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
    private const int FirstPort = 7400;
    private const int PortsPerDomain = 250;

    private readonly Socket _claim;

    public DdsDomain()
    {
        // A domain with any port in use is left alone: a robot's nodes or a killed test's children may be in it.
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveUdpListeners();
        HashSet<int> busy = [.. listeners.Select(used => (used.Port - FirstPort) / PortsPerDomain)];
        foreach (int id in Enumerable.Range(FirstId, LastId - FirstId + 1).Except(busy).Shuffle())
        {
            if (TryClaim(id) is { } claim)
            {
                (Id, _claim) = (id, claim);
                return;
            }
        }

        throw new InvalidOperationException($"All DDS domains from {FirstId} to {LastId} are in use.");
    }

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

    public int Id { get; }

    /// <summary>Puts a child process in this domain: our program on its embedded middleware, or any ROS 2 or DDS program.</summary>
    public ProcessStartInfo Apply(ProcessStartInfo child)
    {
        child.Environment["ROS_DOMAIN_ID"] = Id.ToString();
        child.Environment["ROSPATROL_MIDDLEWARE"] = "cyclone";
        foreach ((string name, string? value) in LoopbackVariables)
        {
            child.Environment[name] = value;
        }

        return child;
    }

    public void Dispose() => _claim.Dispose();

    // The claim is the domain's last port, which DDS never reaches. The system frees it even if the test is killed.
    private static Socket? TryClaim(int id)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, FirstPort + (PortsPerDomain * (id + 1)) - 1));
            return socket;
        }
        catch (SocketException exception) when (exception.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            socket.Dispose();
            return null;
        }
    }
}

using System.Security;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>A domain and its Cyclone configuration: XML fragments or file names between commas, of which later ones win.</summary>
internal sealed record CycloneConfig(int DomainId, string Reach, string Fragments)
{
    /// <summary>How many nodes on one host can have a port of their own at which others look for them.</summary>
    public const int NodesPerHost = 32;

    // A sample is put together in memory before its size can be refused, and a writer whose reader has died delays exit.
    // Discovery slowly fills each receive buffer and one packet can pin a whole one, so the usual 1 MiB costs megabytes in the end.
    private const string Limits =
        "<Internal><MaxSampleSize>64MiB</MaxSampleSize><WriterLingerDuration>300ms</WriterLingerDuration></Internal>,"
        + "<Sizing><ReceiveBufferSize>256KiB</ReceiveBufferSize></Sizing>";

    private const string NoMulticast = "<General><AllowMulticast>false</AllowMulticast></General>";
    private const string LoopbackInterface = """<General><Interfaces><NetworkInterface address="127.0.0.1"/></Interfaces></General>""";
    private const string LoopbackAddress = "127.0.0.1";

    // Data shares discovery's port, as it does when Cyclone takes a random one. Debian's Fast DDS 2.9 fails an assertion and
    // aborts if it has something to send to a second port as soon as it finds the reader there.
    private const string OnePort = "<Ports><UnicastDataOffset>10</UnicastDataOffset></Ports>";

    public static CycloneConfig Loopback(int domainId)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(domainId);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(domainId, RosEnvironment.MaxDomainId);
        return new(domainId, "loopback only", Join(LoopbackInterface, NoMulticast, Unicast([LoopbackAddress])));
    }

    /// <summary>Follows ROS 2's own Cyclone RMW: Humble's for <c>ROS_LOCALHOST_ONLY</c>, and Jazzy's for the rest.</summary>
    public static CycloneConfig From(RosEnvironment environment)
    {
        if (environment.EnforcesSecurity)
        {
            throw new RosUsageException(
                "ROS_SECURITY_STRATEGY is Enforce, but only a ROS 2 installation can use its keystore. Source one.");
        }

        // Humble's nodes use multicast on loopback where it has that flag, so it stays allowed there. CYCLONEDDS_URI is
        // left out, because it could add an interface.
        if (environment.IsLocalhostOnly)
        {
            return new(environment.DomainId, "loopback only", Join(LoopbackInterface, Unicast([LoopbackAddress])));
        }

        var peers = environment.StaticPeers;
        (var reach, var discovery) = environment.DiscoveryRange switch
        {
            "SUBNET" => ("", Unicast(peers)),
            "SYSTEM_DEFAULT" => ("", ""),
            "LOCALHOST" => ("discovery on localhost", $"{NoMulticast},{Unicast([LoopbackAddress, .. peers])}"),
            "OFF" => ("discovery off", $"{NoMulticast},<Discovery><Tag>ros_discovery_off_{Environment.ProcessId}</Tag></Discovery>"),
            var other => throw new RosUsageException(
                $"ROS_AUTOMATIC_DISCOVERY_RANGE is '{other}', but must be SUBNET, LOCALHOST, OFF or SYSTEM_DEFAULT."),
        };
        return new(environment.DomainId, reach, Join(discovery, environment.CycloneUri ?? ""));
    }

    /// <summary>The configuration of a Cyclone domain that has another id inside the process than on the network.</summary>
    public string UnderAnotherId() => $"<Discovery><ExternalDomainId>{DomainId}</ExternalDomainId></Discovery>,{Fragments}";

    private static string Join(params string[] fragments) => string.Join(',', fragments.Where(part => part.Length > 0).Prepend(Limits));

    // Without multicast, participants find each other by trying the first few ports on each host. A node takes one of those
    // even if it has no peers to try, or nobody could find it that way. Cyclone never uses the highest index itself.
    private static string Unicast(string[] peers) =>
        $"<Discovery><ParticipantIndex>auto</ParticipantIndex><MaxAutoParticipantIndex>{NodesPerHost}</MaxAutoParticipantIndex>"
        + (peers.Length > 0 ? $"<Peers>{string.Concat(peers.Select(Peer))}</Peers>" : "")
        + $"{OnePort}</Discovery>";

    private static string Peer(string host) => $"""<Peer address="{SecurityElement.Escape(host)}"/>""";
}

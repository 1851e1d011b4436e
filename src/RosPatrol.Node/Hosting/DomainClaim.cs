using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace RosPatrol.Node.Hosting;

/// <summary>A DDS domain that nothing else on this machine uses or can claim. The system frees it however the process ends.</summary>
internal sealed class DomainClaim : IDisposable
{
    private const int FirstPort = 7400;
    private const int PortsPerDomain = 250;

    private readonly Socket _lastPort;

    private DomainClaim(int domain, Socket lastPort) => (Domain, _lastPort) = (domain, lastPort);

    public int Domain { get; }

    /// <summary>Claims the first of the domains that has no port in use; null if there is none.</summary>
    public static DomainClaim? FirstFree(IEnumerable<int> domains)
    {
        var busy = IPGlobalProperties.GetIPGlobalProperties().GetActiveUdpListeners().Select(used => (used.Port - FirstPort) / PortsPerDomain);
        return domains.Except(busy).Select(TryClaim).FirstOrDefault(claim => claim is not null);
    }

    public void Dispose() => _lastPort.Dispose();

    // DDS never reaches a domain's last port, so holding it settles a race between two claims.
    private static DomainClaim? TryClaim(int domain)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, FirstPort + (PortsPerDomain * (domain + 1)) - 1));
            return new DomainClaim(domain, socket);
        }
        catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            socket.Dispose();
            return null;
        }
    }
}

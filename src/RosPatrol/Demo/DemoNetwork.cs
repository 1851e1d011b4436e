using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using RosPatrol.Ros;

namespace RosPatrol.Demo;

/// <summary>A DDS domain on loopback that nothing else on this machine uses, so that a demo can never steer a real robot.</summary>
internal sealed class DemoNetwork : IDisposable
{
    // Robots seldom use these domains, whose ports lie above those that Linux hands out at random.
    public const int FirstDomain = 215;
    public const int LastDomain = 231;

    private const int FirstPort = 7400;
    private const int PortsPerDomain = 250;

    private readonly Socket? _claim;

    /// <summary>Falls back to memory on a machine without Cyclone DDS.</summary>
    public DemoNetwork()
    {
        if (Middleware.CycloneProblem is not null)
        {
            Middleware = Middleware.InMemory();
            return;
        }

        var busy = IPGlobalProperties.GetIPGlobalProperties().GetActiveUdpListeners().Select(used => (used.Port - FirstPort) / PortsPerDomain);
        foreach (var domain in Enumerable.Range(FirstDomain, LastDomain - FirstDomain + 1).Except(busy))
        {
            if ((_claim = TryClaim(domain)) is not null)
            {
                (Domain, Middleware) = (domain, Middleware.Loopback(domain));
                return;
            }
        }

        throw new IOException($"the DDS domains {FirstDomain} to {LastDomain} are all in use; stop another demo.");
    }

    public Middleware Middleware { get; }

    /// <summary>Null in memory.</summary>
    public int? Domain { get; }

    public void Dispose() => _claim?.Dispose();

    // DDS never reaches a domain's last port, so holding it settles a race between two demos.
    private static Socket? TryClaim(int domain)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, FirstPort + (PortsPerDomain * (domain + 1)) - 1));
            return socket;
        }
        catch (SocketException taken) when (taken.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            socket.Dispose();
            return null;
        }
    }
}

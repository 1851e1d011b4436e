using RosPatrol.Ros;

namespace RosPatrol.Node.Hosting;

/// <summary>A DDS domain on loopback that nothing else on this machine uses, so that a demo can never steer a real robot.</summary>
internal sealed class DemoNetwork : IDisposable
{
    // Robots seldom use these domains, whose ports lie above those that Linux hands out at random.
    public const int FirstDomain = 215;
    public const int LastDomain = 231;

    private readonly DomainClaim? _claim;

    /// <summary>Falls back to memory on a machine without Cyclone DDS.</summary>
    public DemoNetwork()
    {
        if (Middleware.CycloneProblem is not null)
        {
            Middleware = Middleware.InMemory();
            return;
        }

        _claim = DomainClaim.FirstFree(Enumerable.Range(FirstDomain, LastDomain - FirstDomain + 1))
            ?? throw new IOException($"the DDS domains {FirstDomain} to {LastDomain} are all in use; stop another demo.");
        Middleware = Middleware.Loopback(_claim.Domain);
    }

    public Middleware Middleware { get; }

    /// <summary>Null in memory.</summary>
    public int? Domain => _claim?.Domain;

    public void Dispose() => _claim?.Dispose();
}

using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Transport;
using RosPatrol.Ros.Transport.InMemory;

namespace RosPatrol.Ros;

/// <summary>What carries a node's messages. It holds no resources: each node joins and leaves by itself.</summary>
public abstract class Middleware
{
    private protected Middleware()
    {
    }

    /// <summary>A new network inside this process. Only nodes that are given the same instance meet.</summary>
    public static Middleware InMemory() => new InMemoryMiddleware();

    internal abstract IParticipant Join(NodeIdentity node, ILogger logger);
}

using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Transport;
using RosPatrol.Ros.Transport.Cyclone;
using RosPatrol.Ros.Transport.InMemory;
using RosPatrol.Ros.Transport.Rcl;

namespace RosPatrol.Ros;

/// <summary>What carries a node's messages. It holds no resources: each node joins and leaves by itself.</summary>
public abstract class Middleware
{
    private protected Middleware()
    {
    }

    /// <summary>Why Cyclone DDS, and with it <see cref="Loopback"/>, cannot be used on this machine; null if it can.</summary>
    public static string? CycloneProblem => CycloneLibrary.Problem;

    /// <summary>
    /// The ROS 2 installation if one is sourced, else Cyclone DDS by itself. <c>ROSPATROL_MIDDLEWARE</c> overrides that.
    /// Either follows <c>ROS_DOMAIN_ID</c> and ROS's discovery settings.
    /// </summary>
    /// <exception cref="RosUsageException">An environment variable has a bad value.</exception>
    public static Middleware Choose() => Choose(new RosEnvironment(Environment.GetEnvironmentVariable));

    /// <summary>Cyclone DDS on this machine's loopback interface alone, without multicast, whatever the environment says.</summary>
    public static Middleware Loopback(int domainId) => new CycloneMiddleware(CycloneConfig.Loopback(domainId));

    /// <summary>A new network inside this process. Only nodes that are given the same instance meet.</summary>
    public static Middleware InMemory() => new InMemoryMiddleware();

    internal static Middleware Choose(RosEnvironment environment) => environment.Middleware switch
    {
        "rcl" => new RclMiddleware(environment.DomainId, environment.NewerDistribution),
        "cyclone" => new CycloneMiddleware(CycloneConfig.From(environment)),
        var other => throw new RosUsageException($"ROSPATROL_MIDDLEWARE is '{other}', but must be rcl or cyclone."),
    };

    internal abstract IParticipant Join(NodeIdentity node, ILogger logger);
}

using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>The embedded middleware: Cyclone DDS with no ROS installation.</summary>
internal sealed class CycloneMiddleware(CycloneConfig config) : Middleware
{
    public CycloneConfig Config => config;

    internal override IParticipant Join(NodeIdentity node, ILogger logger) =>
        CycloneLibrary.Problem is { } problem ? throw new RosException(problem) : new CycloneParticipant(config, node, logger);
}

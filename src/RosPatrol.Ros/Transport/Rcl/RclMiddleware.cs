using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>The sourced ROS 2 installation, with whichever RMW it is set to use.</summary>
internal sealed class RclMiddleware(int domainId, string? newerDistribution = null) : Middleware
{
    internal override IParticipant Join(NodeIdentity node, ILogger logger)
    {
        if (newerDistribution is not null)
        {
            logger.LogWarning(
                "ROS 2 {Distribution} is newer than Jazzy, the last whose structures and messages this version knows. Try it in simulation first.",
                newerDistribution);
        }

        if (!Environment.Is64BitProcess || !NativeLibrary.TryLoad(RclApi.Library, out _))
        {
            throw new RosException(
                $"ROS 2's {RclApi.Library} cannot be loaded. Source the installation's setup.bash in this shell (sudo drops "
                + "LD_LIBRARY_PATH), or set ROSPATROL_MIDDLEWARE=cyclone to do without ROS 2.");
        }

        return new Participant(new RclNode(node, domainId), domainId, logger);
    }

    private sealed class Participant(RclNode node, int domainId, ILogger logger) : IParticipant
    {
        private readonly EndpointSet _endpoints = new();
        private readonly RclWaitLoop _waitLoop = new(node, logger);

        public string Description => $"rcl with {node.Rmw}, domain {domainId}";

        public ITopicWriter CreateWriter(TopicSpec topic) => Add(() => new RclPublisher(node, topic, logger));

        public ITopicReader CreateReader(TopicSpec topic, TopicHandler onSample) => Add(() => new RclSubscription(node, topic, onSample));

        public IRequester CreateRequester(ServiceSpec service, ReplyHandler onReply) => Add(() => new RclClient(node, service, onReply));

        public IDisposable CreateReplier(ServiceSpec service, RequestHandler onRequest) =>
            Add(() => new RclService(node, service, onRequest));

        public IReadOnlyList<PublisherInfo> GetPublishers(string topic) => node.GetPublishers(topic);

        public void Dispose()
        {
            _endpoints.Dispose();
            _waitLoop.Dispose();
            node.Dispose();
        }

        private T Add<T>(Func<T> create)
            where T : RclEndpoint
        {
            return _endpoints.Add(() =>
            {
                var endpoint = create();
                endpoint.Closed += endpoint is IWaitable ? _waitLoop.Refresh : endpoint.Release;
                endpoint.Closed += () => _endpoints.Remove(endpoint);
                if (endpoint is IWaitable receiver)
                {
                    _waitLoop.Add(receiver);
                }

                return endpoint;
            });
        }
    }
}

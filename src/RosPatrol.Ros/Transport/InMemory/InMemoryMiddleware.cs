using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.InMemory;

/// <summary>A network without sockets. It matches by type and QoS as DDS does, but discovery is instant and nothing is lost.</summary>
internal sealed class InMemoryMiddleware : Middleware
{
    private readonly ConcurrentDictionary<string, InMemoryTopic> _topics = new();
    private readonly ConcurrentDictionary<(string Name, string Type), InMemoryService> _services = new();

    internal override IParticipant Join(NodeIdentity node, ILogger logger) => new Participant(this);

    private InMemoryTopic Topic(string name) => _topics.GetOrAdd(name, _ => new InMemoryTopic());

    private InMemoryService Service(ServiceSpec service) =>
        _services.GetOrAdd((service.Name, service.TypeName), _ => new InMemoryService());

    private sealed class Participant(InMemoryMiddleware network) : IParticipant
    {
        private readonly EndpointSet _endpoints = new();

        public string Description => "memory";

        public ITopicWriter CreateWriter(TopicSpec topic) => _endpoints.Add(() => network.Topic(topic.Name).AddWriter(topic));

        public ITopicReader CreateReader(TopicSpec topic, TopicHandler onSample) =>
            _endpoints.Add(() => network.Topic(topic.Name).AddReader(topic, onSample));

        public IRequester CreateRequester(ServiceSpec service, ReplyHandler onReply) =>
            _endpoints.Add(() => network.Service(service).AddRequester(onReply));

        public IDisposable CreateReplier(ServiceSpec service, RequestHandler onRequest) =>
            _endpoints.Add(() => network.Service(service).AddReplier(onRequest));

        public IReadOnlyList<PublisherInfo> GetPublishers(string topic) => network.Topic(topic).GetPublishers();

        public void Dispose() => _endpoints.Dispose();
    }
}

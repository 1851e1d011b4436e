using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Serialization;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>One node on Cyclone DDS. It has a Cyclone domain to itself, so nodes in one process share no state.</summary>
internal sealed class CycloneParticipant : IParticipant
{
    public const string CrossVendorAdvice =
        $"source ROS 2 before starting this program, or run the other side with RMW_IMPLEMENTATION={DdsVendor.Cyclone}";

    private static int _lastSpareId = RosEnvironment.MaxDomainId;

    private readonly EndpointSet _endpoints = new();
    private readonly ILogger _logger;
    private readonly int _domain;
    private readonly int _participant;
    private readonly GraphMembership _membership;

    public CycloneParticipant(CycloneConfig config, NodeIdentity node, ILogger logger)
    {
        _logger = logger;
        Description = $"Cyclone DDS, domain {config.DomainId}{(config.Reach.Length > 0 ? ", " : "")}{config.Reach}";
        (_domain, var localId) = CreateDomain(config);
        try
        {
            using var qos = new DdsQos(null, $"enclave={node.Enclave ?? "/"};");
            _participant = Dds.Check(Dds.dds_create_participant(localId, qos.Handle, 0), "create a participant");
            Graph = new DdsGraph(_participant);
            _membership = new GraphMembership(_participant, node, Graph, logger);
        }
        catch
        {
            _ = Dds.dds_delete(_domain);
            throw;
        }
    }

    public string Description { get; }

    public DdsGraph Graph { get; }

    /// <summary>The two topics of a service, for a client or server whose endpoints share a new id under that key.</summary>
    public static (DdsTopic Requests, DdsTopic Replies) TopicsOf(ServiceSpec service, string pairKey)
    {
        var pair = $"{pairKey}={Guid.NewGuid():N};";
        DdsTopic Topic(string name, MessageType type) => new(name, DdsNames.Type(type.Name), ServiceSpec.Qos, pair + HashEntry(type.Hash));
        return (Topic(DdsNames.Requests(service.Name), service.Request), Topic(DdsNames.Replies(service.Name), service.Response));
    }

    public ITopicWriter CreateWriter(TopicSpec topic) => CreateWriter(TopicOf(topic));

    public ITopicReader CreateReader(TopicSpec topic, TopicHandler onSample) => CreateReader(TopicOf(topic), onSample);

    public IRequester CreateRequester(ServiceSpec service, ReplyHandler onReply) => new CycloneRequester(this, service, onReply);

    public IDisposable CreateReplier(ServiceSpec service, RequestHandler onRequest) =>
        new CycloneReplier(this, service, onRequest, _logger);

    public IReadOnlyList<PublisherInfo> GetPublishers(string topic) =>
        [.. Writers(topic).Select(writer => new PublisherInfo(writer.Guid, DdsNames.RosType(writer.Topic.TypeName), writer.Topic.Qos))];

    public DdsWriter CreateWriter(DdsTopic topic) => Add(() => new DdsWriter(_participant, topic, _logger));

    public DdsReader CreateReader(DdsTopic topic, TopicHandler onSample) => Add(() => new DdsReader(_participant, topic, onSample));

    public void Dispose()
    {
        _membership.Dispose();
        _endpoints.Dispose();
        Graph.Dispose();
        _ = Dds.dds_delete(_domain);
    }

    // Jazzy's nodes take an endpoint without a hash, but each warns of one that has no user data at all.
    private static string HashEntry(string? hash) => hash is null ? "raw=1;" : $"typehash={hash};";

    // The true id is tried first, since CYCLONEDDS_URI may hold settings for that id alone.
    private static (int Domain, int LocalId) CreateDomain(CycloneConfig config)
    {
        var localId = config.DomainId;
        var domain = Dds.dds_create_domain(localId, config.Fragments);
        if (domain == Dds.PreconditionNotMet)
        {
            localId = Interlocked.Increment(ref _lastSpareId);
            domain = Dds.dds_create_domain(localId, config.UnderAnotherId());
        }

        return domain >= 0
            ? (domain, localId)
            : throw new RosException(
                $"Cyclone DDS cannot start in domain {config.DomainId}; its own message is above. "
                + $"Is a network interface up, is CYCLONEDDS_URI right, and has this host fewer than {CycloneConfig.NodesPerHost} nodes in the domain?");
    }

    private IEnumerable<DiscoveredEndpoint> Writers(string topic) => Graph.On(DdsNames.Topic(topic)).Where(endpoint => endpoint.IsWriter);

    // A raw subscription has no definition to hash, so it repeats what a publisher says.
    private DdsTopic TopicOf(TopicSpec topic)
    {
        var type = DdsNames.Type(topic.TypeName);
        var hash =
            topic.Definition?.Hash ?? Writers(topic.Name).FirstOrDefault(writer => writer.Topic.TypeName == type)?.UserData("typehash");
        return new(DdsNames.Topic(topic.Name), type, topic.Qos, HashEntry(hash));
    }

    private T Add<T>(Func<T> create)
        where T : DdsEndpoint
    {
        return _endpoints.Add(() =>
        {
            var endpoint = create();
            endpoint.Disposed += () => _endpoints.Remove(endpoint);
            _membership.Add(endpoint);
            return endpoint;
        });
    }
}

using RosPatrol.Ros.Serialization;

namespace RosPatrol.Ros.Transport;

/// <summary>
/// The port to a middleware: one node's presence on the network, moving serialised CDR under fully resolved names.
/// Every member may be called from any thread. Handlers run on the middleware's threads, must return quickly, and may not
/// keep the span. Disposing the participant disposes its endpoints, and using a disposed endpoint does nothing.
/// </summary>
internal interface IParticipant : IDisposable
{
    /// <summary>What carries the messages, for the user to read.</summary>
    string Description { get; }

    ITopicWriter CreateWriter(TopicSpec topic);

    ITopicReader CreateReader(TopicSpec topic, TopicHandler onSample);

    IRequester CreateRequester(ServiceSpec service, ReplyHandler onReply);

    IDisposable CreateReplier(ServiceSpec service, RequestHandler onRequest);

    IReadOnlyList<PublisherInfo> GetPublishers(string topic);
}

internal interface ITopicWriter : IDisposable
{
    int MatchedCount { get; }

    void Write(ReadOnlySpan<byte> cdr);
}

internal interface ITopicReader : IDisposable
{
    int MatchedCount { get; }
}

internal interface IRequester : IDisposable
{
    bool HasServer { get; }

    /// <summary>Why sending would be unsafe with the servers present, or null.</summary>
    string? Incompatibility => null;

    /// <summary>Returns the number that the reply will carry.</summary>
    long Send(ReadOnlySpan<byte> cdr);
}

internal delegate void SampleHandler(ReadOnlySpan<byte> cdr);

/// <summary>Takes a message, with a number that differs between the topic's publishers.</summary>
internal delegate void TopicHandler(ReadOnlySpan<byte> cdr, ulong publisher);

internal delegate void ReplyHandler(long sequence, ReadOnlySpan<byte> cdr);

/// <summary>Takes a request. <paramref name="reply"/> may be called later, from any thread.</summary>
internal delegate void RequestHandler(ReadOnlySpan<byte> cdr, SampleHandler reply);

/// <summary>The definition is null for a raw subscription, which knows only the type's name.</summary>
internal sealed record TopicSpec(string Name, string TypeName, MessageType? Definition, Qos Qos);

internal sealed record ServiceSpec(string Name, MessageType Request, MessageType Response)
{
    /// <summary>ROS's default for services, but deep enough for a burst of calls.</summary>
    public static Qos Qos { get; } = Qos.Default with { Depth = 100 };

    public string TypeName { get; } = Request.NameWithout("_Request");
}

internal sealed record NodeIdentity(string Name, string Namespace, string? Enclave);

using RosPatrol.Ros.Serialization;
using RosPatrol.Ros.Transport;

namespace RosPatrol.Ros;

/// <summary>Sends messages on one topic, from any thread. It lives until it or its node is disposed.</summary>
public sealed class Publisher<T> : IDisposable
{
    private readonly ITopicWriter _writer;

    internal Publisher(ITopicWriter writer) => _writer = writer;

    /// <summary>How many subscriptions are connected.</summary>
    public int MatchedCount => _writer.MatchedCount;

    /// <summary>Does not wait for subscribers. After disposal it does nothing, so that shutdown needs no order.</summary>
    public void Publish(T message)
    {
        using var cdr = CdrWriter.Containing(message);
        _writer.Write(cdr.Written);
    }

    public void Dispose() => _writer.Dispose();
}

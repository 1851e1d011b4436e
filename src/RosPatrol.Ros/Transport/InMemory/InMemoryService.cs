using System.Collections.Concurrent;

namespace RosPatrol.Ros.Transport.InMemory;

/// <summary>The servers of one service. As on DDS, a request goes to all of them.</summary>
internal sealed class InMemoryService
{
    private readonly ConcurrentDictionary<Replier, RequestHandler> _repliers = new();

    public IRequester AddRequester(ReplyHandler onReply) => new Requester(this, onReply);

    public IDisposable AddReplier(RequestHandler onRequest)
    {
        var replier = new Replier(this);
        _repliers[replier] = onRequest;
        return replier;
    }

    private sealed class Replier(InMemoryService service) : IDisposable
    {
        public void Dispose() => service._repliers.TryRemove(this, out _);
    }

    private sealed class Requester(InMemoryService service, ReplyHandler onReply) : IRequester
    {
        private long _sequence;
        private volatile bool _disposed;

        public bool HasServer => !_disposed && !service._repliers.IsEmpty;

        public long Send(ReadOnlySpan<byte> cdr)
        {
            var sequence = Interlocked.Increment(ref _sequence);
            foreach ((var replier, var onRequest) in service._repliers)
            {
                onRequest(cdr, reply =>
                {
                    if (!_disposed && service._repliers.ContainsKey(replier))
                    {
                        onReply(sequence, reply);
                    }
                });
            }

            return sequence;
        }

        public void Dispose() => _disposed = true;
    }
}

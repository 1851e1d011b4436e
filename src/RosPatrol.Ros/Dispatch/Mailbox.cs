using Microsoft.Extensions.Logging;
using RosPatrol.Ros.Transport;

namespace RosPatrol.Ros.Dispatch;

/// <summary>Decodes and handles one message or request, and returns what is wrong with it if it is malformed.</summary>
internal delegate string? DeliveryHandler(byte[] cdr, SampleHandler? reply);

/// <summary>
/// The queue between the middleware's threads and one callback. It is bounded in messages and in bytes, and drops the
/// oldest. Messages wait undecoded, so that one which is dropped has cost only a copy.
/// </summary>
internal sealed class Mailbox(string name, int depth, DeliveryHandler handler, Dispatcher dispatcher, ILogger logger)
{
    private readonly Lock _gate = new();
    private readonly Queue<Delivery> _queue = new();
    private long _queuedBytes;
    private bool _scheduled;
    private bool _closed;
    private long _received;
    private long _malformed;
    private long _dropped;
    private long _failed;

    public long Received => Interlocked.Read(ref _received);

    public long Malformed => Interlocked.Read(ref _malformed);

    public long Dropped => Interlocked.Read(ref _dropped);

    /// <summary>Who sent the message that is being handled. For the callback's thread.</summary>
    public ulong Sender { get; private set; }

    public void Post(ReadOnlySpan<byte> cdr, SampleHandler reply) => Post(cdr, reply, 0);

    public void Post(ReadOnlySpan<byte> cdr, SampleHandler? reply, ulong sender)
    {
        var delivery = new Delivery(cdr.Length <= Cdr.MaxMessageBytes ? cdr.ToArray() : null, reply, sender);
        lock (_gate)
        {
            if (_closed)
            {
                return;
            }

            _queue.Enqueue(delivery);
            _queuedBytes += delivery.Size;
            while (_queue.Count > depth || _queuedBytes > Cdr.MaxMessageBytes)
            {
                _queuedBytes -= _queue.Dequeue().Size;
                Interlocked.Increment(ref _dropped);
            }

            Interlocked.Increment(ref _received);
            if (!_scheduled)
            {
                _scheduled = true;
                dispatcher.Schedule(this);
            }
        }
    }

    public void DeliverOne()
    {
        Delivery? delivery;
        lock (_gate)
        {
            if (!_queue.TryDequeue(out delivery))
            {
                return;
            }

            _queuedBytes -= delivery.Size;
            _scheduled = _queue.Count > 0;
            if (_scheduled)
            {
                dispatcher.Schedule(this);
            }
        }

        Sender = delivery.Sender;
        Handle(delivery);
    }

    public void Close()
    {
        lock (_gate)
        {
            _closed = true;
            _queue.Clear();
        }
    }

    private void Handle(Delivery delivery)
    {
        try
        {
            var problem = delivery.Bytes is null ? Cdr.TooLarge : handler(delivery.Bytes, delivery.Reply);
            if (problem is not null && RosLog.CountAndTell(ref _malformed))
            {
                logger.Malformed(name, problem, Malformed);
            }
        }
        catch (Exception exception)
        {
            // One faulty callback must not take the node's other topics with it.
            if (RosLog.CountAndTell(ref _failed))
            {
                logger.CallbackFailed(exception, name);
            }
        }
    }

    /// <summary>The bytes are null for a message over the size limit.</summary>
    private sealed record Delivery(byte[]? Bytes, SampleHandler? Reply, ulong Sender)
    {
        public int Size => Bytes?.Length ?? 0;
    }
}

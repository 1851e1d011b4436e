using System.Diagnostics;

namespace RosPatrol.Ros.Transport;

/// <summary>
/// Sends one service's replies, which may be early. A request can arrive before discovery has found its client's reader, and
/// a reply written then would be lost, so it is tried again for a while. An RMW blocks for 100 ms at each such try: they are
/// made one at a time on the thread pool, and a new reply goes before any that is being repeated.
/// </summary>
internal sealed class ReplySender
{
    private const int MaxNew = 1000;
    private const int MaxRepeated = 100;
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(25);

    private readonly Lock _gate = new();
    private readonly Queue<Reply> _new = new();
    private readonly Queue<Reply> _repeated = new();
    private bool _sending;

    /// <param name="trySend">False if the client cannot hear the reply yet. It must not throw.</param>
    public void Send(Func<bool> trySend)
    {
        lock (_gate)
        {
            Enqueue(_new, new(trySend, Stopwatch.GetTimestamp()), MaxNew);
            if (!_sending)
            {
                _sending = true;
                _ = Task.Run(SendAllAsync);
            }
        }
    }

    private static void Enqueue(Queue<Reply> queue, Reply reply, int limit)
    {
        queue.Enqueue(reply);
        if (queue.Count > limit)
        {
            queue.Dequeue();
        }
    }

    private async Task SendAllAsync()
    {
        while (Next() is { } reply)
        {
            if (Stopwatch.GetElapsedTime(reply.Since) < Patience && !reply.TrySend())
            {
                Enqueue(_repeated, reply, MaxRepeated);
                await Task.Delay(Interval).ConfigureAwait(false);
            }
        }
    }

    private Reply? Next()
    {
        lock (_gate)
        {
            _sending = _new.TryDequeue(out var reply) || _repeated.TryDequeue(out reply);
            return reply;
        }
    }

    private sealed record Reply(Func<bool> TrySend, long Since);
}

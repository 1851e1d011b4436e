using System.Diagnostics;
using RosPatrol.Ros.Transport;

namespace RosPatrol.Ros;

/// <summary>Calls one service, from any thread and with any number of calls under way.</summary>
public sealed class ServiceClient<TRequest, TResponse> : IDisposable
{
    private static readonly TimeSpan DiscoveryInterval = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LivenessInterval = TimeSpan.FromMilliseconds(500);

    private readonly Lock _gate = new();
    private readonly Dictionary<long, TaskCompletionSource<byte[]>> _pending = [];
    private readonly IRequester _requester;
    private readonly CancellationToken _nodeStopping;

    internal ServiceClient(IParticipant participant, ServiceSpec service, CancellationToken nodeStopping)
    {
        Name = service.Name;
        _nodeStopping = nodeStopping;
        _requester = participant.CreateRequester(service, OnReply);
    }

    /// <summary>The full name, after remapping.</summary>
    public string Name { get; }

    /// <summary>Why a call made now would not be sent, as a clause for a log or a diagnostic; null when it would.</summary>
    public string? Problem => _requester.Incompatibility ?? (_requester.HasServer ? null : $"nothing serves {Name}");

    public bool IsAvailable => Problem is null;

    /// <summary>
    /// Waits for a server, sends the request once, and waits for the reply, all within <paramref name="timeout"/> of wall
    /// time, which may be infinite. Disposing the node cancels the call.
    /// </summary>
    /// <exception cref="ServiceCallException">No usable reply came.</exception>
    public async Task<TResponse> CallAsync(TRequest request, TimeSpan timeout, CancellationToken cancellationToken = default)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, _nodeStopping);
        var deadline = new Deadline(timeout);
        var cdr = Cdr.Serialize(request);
        await WaitForServerAsync(deadline, cancellation.Token).ConfigureAwait(false);

        var reply = new TaskCompletionSource<byte[]>(TaskCreationOptions.RunContinuationsAsynchronously);
        long sequence;
        lock (_gate)
        {
            // Under the lock, so that a quick reply finds the call already listed.
            sequence = _requester.Send(cdr);
            _pending[sequence] = reply;
        }

        try
        {
            await WaitForReplyAsync(reply.Task, deadline, cancellation.Token).ConfigureAwait(false);
            return Cdr.TryDeserialize(await reply.Task.ConfigureAwait(false), out TResponse? response, out var problem)
                ? response
                : throw new ServiceCallException($"the reply from {Name} cannot be read because {problem}");
        }
        finally
        {
            lock (_gate)
            {
                _pending.Remove(sequence);
            }
        }
    }

    public void Dispose() => _requester.Dispose();

    private async Task WaitForServerAsync(Deadline deadline, CancellationToken cancellationToken)
    {
        while (true)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (_requester.Incompatibility is { } reason)
            {
                throw new ServiceCallException(reason);
            }

            if (_requester.HasServer)
            {
                return;
            }

            if (deadline.HasPassed)
            {
                throw new ServiceCallException($"nothing serves {Name}");
            }

            await Task.Delay(deadline.Shorten(DiscoveryInterval), cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task WaitForReplyAsync(Task reply, Deadline deadline, CancellationToken cancellationToken)
    {
        while (true)
        {
            // Looked up before the wait: a server that replies and leaves at once still gets its reply heard.
            var hadServer = _requester.HasServer;
            await reply.WaitAsync(deadline.Shorten(LivenessInterval), cancellationToken)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (reply.IsCompleted)
            {
                return;
            }

            cancellationToken.ThrowIfCancellationRequested();
            if (!hadServer)
            {
                throw new ServiceCallException($"the server of {Name} went away before it replied");
            }

            if (deadline.HasPassed)
            {
                throw new ServiceCallException($"{Name} did not reply within {deadline.Allowed.TotalSeconds:0.###} s");
            }
        }
    }

    private void OnReply(long sequence, ReadOnlySpan<byte> cdr)
    {
        lock (_gate)
        {
            if (_pending.Remove(sequence, out var reply))
            {
                // One byte past the limit is enough for the decoder to refuse it.
                reply.SetResult(cdr[..Math.Min(cdr.Length, Cdr.MaxMessageBytes + 1)].ToArray());
            }
        }
    }

    private sealed class Deadline(TimeSpan allowed)
    {
        private readonly long _start = Stopwatch.GetTimestamp();

        public TimeSpan Allowed => allowed;

        public bool HasPassed => Left <= TimeSpan.Zero;

        private TimeSpan Left => allowed == Timeout.InfiniteTimeSpan ? TimeSpan.MaxValue : allowed - Stopwatch.GetElapsedTime(_start);

        public TimeSpan Shorten(TimeSpan wait) => TimeSpan.FromTicks(Math.Clamp(Left.Ticks, TimeSpan.TicksPerMillisecond, wait.Ticks));
    }
}

namespace RosPatrol.Ros.Transport;

/// <summary>
/// Sends replies that may be early. A request can arrive before discovery has found its client's reader, and a reply
/// written then would be lost; so it is tried again for a while, away from the caller's thread.
/// </summary>
internal sealed class ReplySender
{
    private const int MaxWaiting = 100;
    private const int Attempts = 200;
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(25);

    private int _waiting;

    /// <param name="trySend">False if the client cannot hear the reply yet.</param>
    public void Send(Func<bool> trySend)
    {
        if (!trySend() && Volatile.Read(ref _waiting) < MaxWaiting)
        {
            _ = RetryAsync(trySend);
        }
    }

    private async Task RetryAsync(Func<bool> trySend)
    {
        Interlocked.Increment(ref _waiting);
        var attempt = 0;
        do
        {
            await Task.Delay(Interval).ConfigureAwait(false);
        }
        while (!trySend() && ++attempt < Attempts);

        Interlocked.Decrement(ref _waiting);
    }
}

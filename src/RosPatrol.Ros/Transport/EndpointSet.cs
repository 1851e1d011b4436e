namespace RosPatrol.Ros.Transport;

/// <summary>The endpoints that a participant has to close when it leaves.</summary>
internal sealed class EndpointSet : IDisposable
{
    private readonly Lock _gate = new();
    private readonly HashSet<IDisposable> _endpoints = [];
    private bool _disposed;

    /// <summary>Creates an endpoint unless the participant has left; it cannot leave meanwhile.</summary>
    public T Add<T>(Func<T> create)
        where T : IDisposable
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_disposed, typeof(RosNode));
            var endpoint = create();
            _endpoints.Add(endpoint);
            return endpoint;
        }
    }

    public void Remove(IDisposable endpoint)
    {
        lock (_gate)
        {
            _endpoints.Remove(endpoint);
        }
    }

    public void Dispose()
    {
        IDisposable[] open;
        lock (_gate)
        {
            _disposed = true;
            open = [.. _endpoints];
        }

        foreach (var endpoint in open)
        {
            endpoint.Dispose();
        }
    }
}

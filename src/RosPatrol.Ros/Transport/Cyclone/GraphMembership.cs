using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>
/// Puts the node in the ROS graph, but only while there are ROS peers and all of them use the same layout for their own
/// entries. An entry in the wrong layout can hang a peer, whereas without one the node merely goes unlisted.
/// </summary>
internal sealed class GraphMembership : IDisposable
{
    // Marks writers like ours. Two of them must not keep a layout alive after the real peers have left.
    private const string FollowerKey = "follower";

    private readonly Lock _stateGate = new();
    private readonly Lock _writerGate = new();
    private readonly Dictionary<ulong, int?> _peerGidSizes = [];
    private readonly HashSet<DdsEndpoint> _endpoints = [];
    private readonly int _participant;
    private readonly NodeIdentity _node;
    private readonly DdsGraph _graph;
    private readonly ILogger _logger;
    private readonly DdsTopic _topic;
    private readonly DdsReader _reader;
    private DdsWriter? _writer;
    private bool _updateQueued;
    private bool _disposed;
    private long _conflicts;

    public GraphMembership(int participant, NodeIdentity node, DdsGraph graph, ILogger logger)
    {
        _participant = participant;
        _node = node;
        _graph = graph;
        _logger = logger;
        _topic = new(
            GraphEntry.Topic,
            DdsNames.Type(GraphEntry.Definition.Name),
            Qos.Latched,
            $"typehash={GraphEntry.Definition.Hash};{FollowerKey}=1;");
        graph.Lost += writer => Change(() => _peerGidSizes.Remove(writer));
        _reader = new DdsReader(participant, _topic with { Qos = Qos.Latched with { Depth = 1000 } }, OnEntry);
    }

    /// <summary>Lists an endpoint as the node's, until it is disposed.</summary>
    public void Add(DdsEndpoint endpoint)
    {
        endpoint.Disposed += () => Change(() => _endpoints.Remove(endpoint) && _peerGidSizes.Count > 0);
        Change(() => _endpoints.Add(endpoint) && _peerGidSizes.Count > 0);
    }

    public void Dispose()
    {
        _reader.Dispose();
        lock (_writerGate)
        {
            _disposed = true;
            _writer?.Dispose();
        }
    }

    private void OnEntry(ReadOnlySpan<byte> cdr, ulong writer)
    {
        if (_graph.Find(writer) is { } peer && peer.UserData(FollowerKey) is null)
        {
            var size = GraphEntry.GidSizeOf(cdr);

            // Looked up again under the lock, or a peer that has just been lost would stay for ever.
            Change(() => _graph.Find(writer) is not null && _peerGidSizes.TryAdd(writer, size));
        }
    }

    // The update runs on the thread pool, because Cyclone's own threads must not wait for an entity to be deleted.
    private void Change(Func<bool> change)
    {
        lock (_stateGate)
        {
            if (change() && !_updateQueued)
            {
                _updateQueued = true;
                _ = Task.Run(Update);
            }
        }
    }

    private void Update()
    {
        lock (_writerGate)
        {
            int?[] sizes;
            DdsEndpoint[] endpoints;
            lock (_stateGate)
            {
                _updateQueued = false;
                (sizes, endpoints) = ([.. _peerGidSizes.Values.Distinct()], [.. _endpoints]);
            }

            if (sizes is [int size] && !_disposed)
            {
                Announce(size, endpoints);
                return;
            }

            _writer?.Dispose();
            _writer = null;
            if (sizes.Length > 1 && RosLog.CountAndTell(ref _conflicts))
            {
                _logger.MixedDistributions();
            }
        }
    }

    private void Announce(int gidSize, DdsEndpoint[] endpoints)
    {
        _ = Dds.dds_get_guid(_participant, out var guid);
        _writer ??= new DdsWriter(_participant, _topic, _logger);
        _writer.Write(GraphEntry.Write(
            gidSize,
            guid.ToGuid(),
            _node,
            endpoints.OfType<DdsReader>().Select(reader => reader.Guid),
            endpoints.OfType<DdsWriter>().Select(writer => writer.Guid)));
    }
}

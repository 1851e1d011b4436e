namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>A service client as Cyclone's RMW has it. Every client sees every reply, and keeps those with its own id.</summary>
internal sealed class CycloneRequester : IRequester
{
    /// <summary>User data that a client's reader and writer share, so that a server can wait for both.</summary>
    public const string PairKey = "clientid";

    private readonly long _id = Random.Shared.NextInt64();
    private readonly string _service;
    private readonly DdsGraph _graph;
    private readonly DdsWriter _requests;
    private readonly DdsReader _replies;
    private long _sequence;

    public CycloneRequester(CycloneParticipant participant, ServiceSpec service, ReplyHandler onReply)
    {
        _service = service.Name;
        _graph = participant.Graph;
        (var requests, var replies) = CycloneParticipant.TopicsOf(service, PairKey);
        _replies = participant.CreateReader(replies, (cdr, writer) =>
        {
            if (ServiceHeader.TryRemove(cdr, out var header, out var reply) && header.Client == _id)
            {
                onReply(header.Sequence, reply);
            }
        });
        _requests = participant.CreateWriter(requests);
    }

    /// <summary>Whether both directions are connected to one and the same server.</summary>
    public bool HasServer => Servers(_requests).Intersect(Servers(_replies)).Any();

    // One such server is enough, since a request reaches all of them.
    public string? Incompatibility =>
        _graph.On(DdsNames.Requests(_service)).Find(server => !server.IsWriter && server.Rmw != DdsVendor.Cyclone) is { } foreign
            ? $"{_service} is served by {foreign.Rmw}, which the embedded Cyclone DDS cannot call: {CycloneParticipant.CrossVendorAdvice}"
            : null;

    public long Send(ReadOnlySpan<byte> cdr)
    {
        var sequence = Interlocked.Increment(ref _sequence);
        _requests.Write(new ServiceHeader(_id, sequence).InsertInto(cdr));
        return sequence;
    }

    public void Dispose()
    {
        _requests.Dispose();
        _replies.Dispose();
    }

    private IEnumerable<string?> Servers(DdsEndpoint endpoint) =>
        endpoint.Matches.Select(_graph.Find)
            .Where(server => server?.Rmw == DdsVendor.Cyclone)
            .Select(server => server!.UserData(CycloneReplier.PairKey));
}

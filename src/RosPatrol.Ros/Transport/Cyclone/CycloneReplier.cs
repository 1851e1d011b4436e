using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.Cyclone;

/// <summary>A service server as Cyclone's RMW has it. It never decodes a request from another vendor's client.</summary>
internal sealed class CycloneReplier : IDisposable
{
    /// <summary>User data that a server's reader and writer share, so that a client can wait for both.</summary>
    public const string PairKey = "serviceid";

    private readonly ReplySender _sender = new();
    private readonly string _service;
    private readonly RequestHandler _onRequest;
    private readonly DdsGraph _graph;
    private readonly ILogger _logger;
    private readonly DdsWriter _replies;
    private readonly DdsReader _requests;
    private long _ignored;

    public CycloneReplier(CycloneParticipant participant, ServiceSpec service, RequestHandler onRequest, ILogger logger)
    {
        _service = service.Name;
        _onRequest = onRequest;
        _graph = participant.Graph;
        _logger = logger;
        (var requests, var replies) = CycloneParticipant.TopicsOf(service, PairKey);
        _replies = participant.CreateWriter(replies);
        _requests = participant.CreateReader(requests, OnRequest);
    }

    public void Dispose()
    {
        _requests.Dispose();
        _replies.Dispose();
    }

    private void OnRequest(ReadOnlySpan<byte> cdr, ulong writer)
    {
        var client = _graph.Find(writer);
        if (client is null)
        {
            Ignore("its client has left");
        }
        else if (client.Rmw != DdsVendor.Cyclone)
        {
            Ignore($"it came from {client.Rmw}, which the embedded Cyclone DDS cannot serve: {CycloneParticipant.CrossVendorAdvice}");
        }
        else if (ServiceHeader.TryRemove(cdr, out var header, out var request))
        {
            _onRequest(request, reply => Reply(writer, header.InsertInto(reply)));
        }
        else
        {
            Ignore("it is too short");
        }
    }

    private void Reply(ulong clientWriter, byte[] reply) => _sender.Send(() =>
    {
        // A client that has left is not waited for.
        var id = _graph.Find(clientWriter)?.UserData(CycloneRequester.PairKey);
        var canHear = id is null || _replies.Matches.Any(reader => _graph.Find(reader)?.UserData(CycloneRequester.PairKey) == id);
        if (canHear)
        {
            _replies.Write(reply);
        }

        return canHear;
    });

    private void Ignore(string reason)
    {
        if (RosLog.CountAndTell(ref _ignored))
        {
            _logger.RequestIgnored(_service, reason, _ignored);
        }
    }
}

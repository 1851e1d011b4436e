namespace RosPatrol.Ros.Transport.Rcl;

internal sealed unsafe class RclService(RclNode node, ServiceSpec service, RequestHandler onRequest) : RclEndpoint(
    node,
    service.Name,
    TypeSupport.OfService(service.TypeName),
    RclApi.rcl_service_get_default_options(),
    ServiceSpec.Qos,
    RclApi.rcl_service_init,
    RclApi.rcl_service_fini), IWaitable
{
    private readonly NativeMessages _requests = new(service.Request.Name);
    private readonly NativeMessages _responses = new(service.Response.Name);
    private readonly ReplySender _sender = new();

    public Block** AddTo(WaitSet* set)
    {
        RclApi.Check(RclApi.rcl_wait_set_add_service(set, Handle, out var index), $"wait for {Name}");
        return set->Services + index;
    }

    public bool TakeOne()
    {
        RequestId id = default;
        var target = &id;
        if (_requests.Take(request => RclApi.rcl_take_request(Handle, target, request)) is not { } cdr)
        {
            return false;
        }

        onRequest(cdr, ReplyTo(id));
        return true;
    }

    private SampleHandler ReplyTo(RequestId id) => reply =>
    {
        var cdr = reply.ToArray();
        _sender.Send(() => TryReply(id, cdr));
    };

    // The RMW times out if it has not yet found the client's reader.
    private bool TryReply(RequestId id, byte[] cdr)
    {
        var source = &id;
        lock (Gate)
        {
            var result = IsOpen ? _responses.Send(cdr, response => RclApi.rcl_send_response(Handle, source, response)) : RclApi.Ok;
            return RclApi.Succeeded(result) || result != RclApi.Timeout;
        }
    }
}

namespace RosPatrol.Ros.Transport.Rcl;

internal sealed unsafe class RclClient(RclNode node, ServiceSpec service, ReplyHandler onReply) : RclEndpoint(
    node,
    service.Name,
    TypeSupport.OfService(service.TypeName),
    RclApi.rcl_client_get_default_options(),
    ServiceSpec.Qos,
    RclApi.rcl_client_init,
    RclApi.rcl_client_fini), IRequester, IWaitable
{
    private readonly NativeMessages _requests = new(service.Request.Name);
    private readonly NativeMessages _responses = new(service.Response.Name);

    public bool HasServer
    {
        get
        {
            lock (Gate)
            {
                return IsOpen && RclApi.Succeeded(RclApi.rcl_service_server_is_available(Node.Handle, Handle, out var found))
                    && found != 0;
            }
        }
    }

    // ROS 2 itself would report such a server as available, and send it a request that it misreads.
    public string? Incompatibility => Node.GetServers(Name).Select(DdsVendor.RmwOf).FirstOrDefault(IsIncompatible) is { } rmw
        ? $"{Name} is served by {rmw}, which {Node.Rmw} cannot call: give both sides the same RMW_IMPLEMENTATION"
        : null;

    public long Send(ReadOnlySpan<byte> cdr)
    {
        long sequence = 0;
        lock (Gate)
        {
            if (IsOpen && _requests.Send(cdr, request => RclApi.rcl_send_request(Handle, request, out sequence)) != RclApi.Ok)
            {
                throw new ServiceCallException($"ROS 2 cannot send a request to {Name}: {RclApi.TakeError()}");
            }
        }

        return sequence;
    }

    public Block** AddTo(WaitSet* set)
    {
        RclApi.Check(RclApi.rcl_wait_set_add_client(set, Handle, out var index), $"wait for {Name}");
        return set->Clients + index;
    }

    public bool TakeOne()
    {
        RequestId id = default;
        var target = &id;
        if (_responses.Take(response => RclApi.rcl_take_response(Handle, target, response)) is not { } cdr)
        {
            return false;
        }

        onReply(id.Sequence, cdr);
        return true;
    }

    private bool IsIncompatible(string rmw) =>
        Node.Rmw == DdsVendor.Cyclone ? rmw is DdsVendor.FastDds or DdsVendor.Connext : rmw == DdsVendor.Cyclone;
}

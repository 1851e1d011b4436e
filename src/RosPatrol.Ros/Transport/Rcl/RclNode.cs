using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>An rcl context with one node. Names arrive resolved, so rcl is given no remappings.</summary>
internal sealed unsafe class RclNode : IDisposable
{
    private bool _disposed;

    public RclNode(NodeIdentity node, int domainId)
    {
        try
        {
            lock (Gate)
            {
                Start(node.Enclave is null ? null : ["--ros-args", "--enclave", node.Enclave], domainId);
                var options = RclApi.rcl_node_get_default_options();
                RclApi.Check(RclApi.rcl_node_init(Handle, node.Name, node.Namespace, Context, &options), $"create the node {node.Name}");
            }

            Rmw = Marshal.PtrToStringUTF8(RclApi.rmw_get_implementation_identifier()) ?? "";
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>
    /// Held while a node or endpoint is made or finalised, or the graph is read. rcl allows one of these at a time, and
    /// that goes for the whole process: two nodes that start at once can corrupt Fast DDS's profiles.
    /// </summary>
    public static Lock Gate { get; } = new();

    public Block* Context { get; } = Block.Allocate();

    public Block* Handle { get; } = Block.Allocate();

    public string Rmw { get; }

    public List<PublisherInfo> GetPublishers(string topic) => GetEndpoints(topic, servers: false);

    /// <summary>The DDS readers of a service's requests. An RMW that is not built on DDS has none.</summary>
    public IEnumerable<Guid> GetServers(string service) =>
        GetEndpoints(DdsNames.Requests(service), servers: true).Select(reader => reader.Id);

    public void Dispose()
    {
        lock (Gate)
        {
            _disposed = true;
            RclApi.Succeeded(RclApi.rcl_node_fini(Handle));
            RclApi.Succeeded(RclApi.rcl_shutdown(Context));
            RclApi.Succeeded(RclApi.rcl_context_fini(Context));
            NativeMemory.Free(Handle);
            NativeMemory.Free(Context);
        }
    }

    private void Start(string[]? arguments, int domainId)
    {
        Block options = default;
        RclApi.Check(RclApi.rcl_init_options_init(&options, RclApi.rcutils_get_default_allocator()), "start");
        try
        {
            RclApi.Check(RclApi.rcl_init_options_set_domain_id(&options, (nuint)domainId), "start");
            RclApi.Check(RclApi.rcl_init(arguments?.Length ?? 0, arguments, &options, Context), "start");
        }
        finally
        {
            RclApi.Succeeded(RclApi.rcl_init_options_fini(&options));
        }
    }

    private List<PublisherInfo> GetEndpoints(string topic, bool servers)
    {
        lock (Gate)
        {
            var allocator = RclApi.rcutils_get_default_allocator();
            EndpointInfoArray found = default;
            if (_disposed || !RclApi.Succeeded(servers
                ? RclApi.rcl_get_subscriptions_info_by_topic(Handle, &allocator, topic, isDdsName: true, &found)
                : RclApi.rcl_get_publishers_info_by_topic(Handle, &allocator, topic, isDdsName: false, &found)))
            {
                return [];
            }

            List<PublisherInfo> endpoints = [];
            for (var i = 0; i < (int)found.Count; i++)
            {
                endpoints.Add(EndpointInfo.Read(found, i));
            }

            RclApi.Succeeded(RclApi.rmw_topic_endpoint_info_array_fini(&found, &allocator));
            return endpoints;
        }
    }
}

using System.Runtime.InteropServices;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>
/// The part of rcl that is used, under its own names. The <c>rmw</c> and <c>rcutils</c> functions are found through librcl
/// too, because which library holds them depends on how ROS 2 was built. The structures are in <see cref="RclLayout"/>.
/// </summary>
internal static unsafe partial class RclApi
{
    public const string Library = "librcl.so";
    public const int Ok = 0;
    public const int Timeout = 2;

    public static void Check(int result, string action)
    {
        if (result != Ok)
        {
            throw new RosException($"ROS 2 cannot {action}: {TakeError()}");
        }
    }

    /// <summary>Whether a call worked. If not, clears the thread's error, which rcl would otherwise complain of overwriting.</summary>
    public static bool Succeeded(int result)
    {
        if (result != Ok)
        {
            rcutils_reset_error();
        }

        return result == Ok;
    }

    public static string TakeError()
    {
        var text = rcutils_get_error_string();
        rcutils_reset_error();
        return Marshal.PtrToStringUTF8((nint)(&text)) ?? "";
    }

    [LibraryImport(Library)]
    public static partial Allocator rcutils_get_default_allocator();

    [LibraryImport(Library)]
    public static partial nint rmw_get_implementation_identifier();

    [LibraryImport(Library)]
    public static partial int rcl_init_options_init(Block* options, Allocator allocator);

    [LibraryImport(Library)]
    public static partial int rcl_init_options_set_domain_id(Block* options, nuint domainId);

    [LibraryImport(Library)]
    public static partial int rcl_init_options_fini(Block* options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_init(int count, string[]? arguments, Block* options, Block* context);

    [LibraryImport(Library)]
    public static partial int rcl_shutdown(Block* context);

    [LibraryImport(Library)]
    public static partial int rcl_context_fini(Block* context);

    [LibraryImport(Library)]
    public static partial Block rcl_node_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_node_init(Block* node, string name, string nodeNamespace, Block* context, Block* options);

    [LibraryImport(Library)]
    public static partial int rcl_node_fini(Block* node);

    [LibraryImport(Library)]
    public static partial Block rcl_publisher_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_publisher_init(Block* publisher, Block* node, nint typeSupport, string name, Block* options);

    [LibraryImport(Library)]
    public static partial int rcl_publisher_fini(Block* publisher, Block* node);

    [LibraryImport(Library)]
    public static partial int rcl_publisher_get_subscription_count(Block* publisher, out nuint count);

    [LibraryImport(Library)]
    public static partial int rcl_publish_serialized_message(Block* publisher, SerializedMessage* message, nint allocation);

    [LibraryImport(Library)]
    public static partial Block rcl_subscription_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_subscription_init(Block* subscription, Block* node, nint typeSupport, string name, Block* options);

    [LibraryImport(Library)]
    public static partial int rcl_subscription_fini(Block* subscription, Block* node);

    [LibraryImport(Library)]
    public static partial int rcl_subscription_get_publisher_count(Block* subscription, out nuint count);

    [LibraryImport(Library)]
    public static partial int rcl_take_serialized_message(Block* subscription, SerializedMessage* message, Block* info, nint allocation);

    [LibraryImport(Library)]
    public static partial Block rcl_client_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_client_init(Block* client, Block* node, nint typeSupport, string name, Block* options);

    [LibraryImport(Library)]
    public static partial int rcl_client_fini(Block* client, Block* node);

    [LibraryImport(Library)]
    public static partial int rcl_service_server_is_available(Block* node, Block* client, out byte available);

    [LibraryImport(Library)]
    public static partial int rcl_send_request(Block* client, nint request, out long sequence);

    [LibraryImport(Library)]
    public static partial int rcl_take_response(Block* client, RequestId* id, nint response);

    [LibraryImport(Library)]
    public static partial Block rcl_service_get_default_options();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_service_init(Block* service, Block* node, nint typeSupport, string name, Block* options);

    [LibraryImport(Library)]
    public static partial int rcl_service_fini(Block* service, Block* node);

    [LibraryImport(Library)]
    public static partial int rcl_take_request(Block* service, RequestId* id, nint request);

    [LibraryImport(Library)]
    public static partial int rcl_send_response(Block* service, RequestId* id, nint response);

    [LibraryImport(Library)]
    public static partial int rmw_serialize(nint message, nint typeSupport, SerializedMessage* target);

    [LibraryImport(Library)]
    public static partial int rmw_deserialize(SerializedMessage* source, nint typeSupport, nint message);

    [LibraryImport(Library)]
    public static partial int rcutils_uint8_array_fini(SerializedMessage* message);

    // Its options are a structure that holds only an allocator.
    [LibraryImport(Library)]
    public static partial int rcl_guard_condition_init(Block* condition, Block* context, Allocator options);

    [LibraryImport(Library)]
    public static partial int rcl_trigger_guard_condition(Block* condition);

    [LibraryImport(Library)]
    public static partial int rcl_guard_condition_fini(Block* condition);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_init(
        WaitSet* set, nuint subscriptions, nuint guards, nuint timers, nuint clients, nuint services, nuint events,
        Block* context, Allocator allocator);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_resize(
        WaitSet* set, nuint subscriptions, nuint guards, nuint timers, nuint clients, nuint services, nuint events);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_clear(WaitSet* set);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_guard_condition(WaitSet* set, Block* condition, out nuint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_subscription(WaitSet* set, Block* subscription, out nuint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_client(WaitSet* set, Block* client, out nuint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_add_service(WaitSet* set, Block* service, out nuint index);

    [LibraryImport(Library)]
    public static partial int rcl_wait(WaitSet* set, long timeoutNanoseconds);

    [LibraryImport(Library)]
    public static partial int rcl_wait_set_fini(WaitSet* set);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_get_publishers_info_by_topic(
        Block* node, Allocator* allocator, string topic, [MarshalAs(UnmanagedType.U1)] bool isDdsName, EndpointInfoArray* found);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int rcl_get_subscriptions_info_by_topic(
        Block* node, Allocator* allocator, string topic, [MarshalAs(UnmanagedType.U1)] bool isDdsName, EndpointInfoArray* found);

    [LibraryImport(Library)]
    public static partial int rmw_topic_endpoint_info_set_gid(Block* info, Block* gid, nuint size);

    [LibraryImport(Library)]
    public static partial int rmw_topic_endpoint_info_set_qos_profile(Block* info, Block* profile);

    [LibraryImport(Library)]
    public static partial int rmw_topic_endpoint_info_array_init_with_size(EndpointInfoArray* array, nuint count, Allocator* allocator);

    [LibraryImport(Library)]
    public static partial int rmw_topic_endpoint_info_array_fini(EndpointInfoArray* found, Allocator* allocator);

    [LibraryImport(Library)]
    private static partial Block rcutils_get_error_string();

    [LibraryImport(Library)]
    private static partial void rcutils_reset_error();
}

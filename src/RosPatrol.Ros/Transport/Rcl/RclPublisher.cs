using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.Rcl;

internal sealed unsafe class RclPublisher(RclNode node, TopicSpec topic, ILogger logger) : RclEndpoint(
    node,
    topic.Name,
    TypeSupport.OfMessage(topic.TypeName),
    RclApi.rcl_publisher_get_default_options(),
    topic.Qos,
    RclApi.rcl_publisher_init,
    RclApi.rcl_publisher_fini), ITopicWriter
{
    private long _failed;

    public int MatchedCount
    {
        get
        {
            lock (Gate)
            {
                return IsOpen && RclApi.Succeeded(RclApi.rcl_publisher_get_subscription_count(Handle, out var count)) ? (int)count : 0;
            }
        }
    }

    public void Write(ReadOnlySpan<byte> cdr)
    {
        string? error;
        lock (Gate)
        {
            fixed (byte* bytes = cdr)
            {
                var message = new SerializedMessage(bytes, cdr.Length);
                error = IsOpen && RclApi.rcl_publish_serialized_message(Handle, &message, 0) != RclApi.Ok ? RclApi.TakeError() : null;
            }
        }

        if (error is not null && RosLog.CountAndTell(ref _failed))
        {
            logger.SendFailed(cdr.Length, Name, error, _failed);
        }
    }
}

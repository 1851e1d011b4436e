namespace RosPatrol.Ros.Transport.Rcl;

internal sealed unsafe class RclSubscription(RclNode node, TopicSpec topic, TopicHandler onSample) : RclEndpoint(
    node,
    topic.Name,
    TypeSupport.OfMessage(topic.TypeName),
    RclApi.rcl_subscription_get_default_options(),
    topic.Qos with { Depth = (int)Math.Clamp(BurstFactor * topic.Qos.Depth, MinimumDepth, int.MaxValue) },
    RclApi.rcl_subscription_init,
    RclApi.rcl_subscription_fini), ITopicReader, IWaitable
{
    // What the RMW overwrites goes uncounted, so it gets room for a burst and the mailbox does the dropping.
    private const int MinimumDepth = 100;
    private const long BurstFactor = 20;

    public int MatchedCount
    {
        get
        {
            lock (Gate)
            {
                return IsOpen && RclApi.Succeeded(RclApi.rcl_subscription_get_publisher_count(Handle, out var count)) ? (int)count : 0;
            }
        }
    }

    public Block** AddTo(WaitSet* set)
    {
        RclApi.Check(RclApi.rcl_wait_set_add_subscription(set, Handle, out var index), $"wait for {Name}");
        return set->Subscriptions + index;
    }

    public bool TakeOne()
    {
        var message = SerializedMessage.Empty;
        Block info = default;
        var taken = RclApi.Succeeded(RclApi.rcl_take_serialized_message(Handle, &message, &info, 0));
        if (taken)
        {
            onSample(message.Bytes, PublisherOf(&info));
        }

        message.Free();
        return taken;
    }

    // In rmw_message_info_t the 16 bytes that name the publisher follow two times, two sequence numbers and a pointer.
    private static ulong PublisherOf(Block* info) => unchecked((31 * ((ulong*)info)[5]) + ((ulong*)info)[6]);
}

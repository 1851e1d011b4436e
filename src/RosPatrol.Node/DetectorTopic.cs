using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Node;

/// <summary>Makes a topic of any type the detector. The type is learned from its first publisher.</summary>
internal sealed class DetectorTopic(RosNode node, string topic, Inbox inbox)
{
    private volatile Subscription? _subscription;
    private volatile string? _failure;

    public string Name { get; } = node.ResolveTopic(topic);

    /// <summary>Why no detection can arrive; null when one can.</summary>
    public string? Problem => _failure ?? _subscription?.Diagnose() switch
    {
        null => $"nothing publishes {Name}",
        { State: TopicState.Matched } => null,
        var diagnosis => diagnosis.Message,
    };

    public long Dropped => _subscription?.Dropped ?? 0;

    public async Task ListenAsync(CancellationToken cancellationToken)
    {
        try
        {
            var type = (await node.WaitForPublisherAsync(topic, cancellationToken)).TypeName;
            var qos = Qos.SensorData with { Reliable = node.GetPublishers(topic).All(publisher => publisher.Qos.Reliable), Depth = 100 };
            _subscription = node.SubscribeRaw(topic, type, qos, bytes =>
            {
                if (TimeOfDetection(type, bytes.Span) is { } stamp)
                {
                    inbox.Post(new EventMessage(stamp == default ? node.Clock.Now : stamp));
                }
            });
        }
        catch (RosException failure)
        {
            _failure = failure.Message;
        }
        catch (OperationCanceledException)
        {
            // The node stops before anyone has published.
        }
    }

    /// <summary>Null for a message that reports nothing, and zero for one that carries no time.</summary>
    private static Time? TimeOfDetection(string type, ReadOnlySpan<byte> message) => type switch
    {
        "std_msgs/msg/Bool" => Cdr.TryDeserialize(message, out BoolMessage? flag, out _) && flag.Data ? default(Time) : null,
        "vision_msgs/msg/Detection2DArray" or "vision_msgs/msg/Detection3DArray" =>
            Cdr.TryDeserialize(message, out DetectionArray? array, out _) && array.Count > 0 ? array.Header.Stamp : null,
        _ => default(Time),
    };

    /// <summary>How both arrays begin in every version of vision_msgs: a header, and the length of the list.</summary>
    [RosMessage("vision_msgs/msg/Detection2DArray")]
    internal sealed record DetectionArray(Header Header, uint Count);
}

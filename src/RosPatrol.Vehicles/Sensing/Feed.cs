using RosPatrol.Ros;

namespace RosPatrol.Vehicles.Sensing;

/// <summary>The latest value from a topic, for as long as it is fresh. The topic may have several names, of which one is in use.</summary>
internal sealed class Feed<T>(VehicleContext context, TimeSpan timeout)
    where T : class
{
    private readonly List<Subscription> _subscriptions = [];
    private volatile Sample? _latest;

    /// <summary>Called on the node's callback thread after each message.</summary>
    public Action? Arrived { get; init; }

    /// <summary>The last value, however old.</summary>
    public T? Last => _latest?.Value;

    public T? Fresh => _latest is { } latest && !context.HasPassed(timeout, latest.Received) && !HasSeveralSources ? latest.Value : null;

    /// <summary>Then no value can be trusted to be this robot's.</summary>
    public bool HasSeveralSources => _subscriptions.Exists(each => each.HasSeveralSources);

    /// <summary>Why nothing is fresh. It names the topic and says whether a publisher is missing, mismatched, silent or one of several.</summary>
    public string Problem
    {
        get
        {
            if (_subscriptions.Find(each => each.HasSeveralSources) is { } shared)
            {
                return $"{shared.Topic} has more than one source; stop all but one, or give each robot a namespace";
            }

            var subscription = _subscriptions.MaxBy(each => each.Diagnose().State)!;
            var diagnosis = subscription.Diagnose();
            return diagnosis.State switch
            {
                TopicState.NoPublisher => $"nothing publishes {string.Join(" or ", _subscriptions.Select(each => each.Topic))}",
                not TopicState.Matched => diagnosis.Message,
                _ when _latest is not null => $"{subscription.Topic} has been silent for more than {timeout.TotalSeconds:0.##} s",
                _ when subscription.Malformed > 0 => $"the messages on {subscription.Topic} cannot be read",
                _ => $"{subscription.Topic} has a publisher, but no message has come",
            };
        }
    }

    /// <summary>Subscribes best effort unless told otherwise, since that matches every publisher.</summary>
    /// <param name="read">Runs on the node's callback thread.</param>
    public Subscription Listen<TMessage>(string topic, Func<TMessage, T> read, Qos? qos = null) =>
        Add(context.Node.Subscribe<TMessage>(topic, qos ?? Qos.SensorData, message => Store(read(message))));

    public Subscription ListenRaw(string topic, string type, Func<ReadOnlyMemory<byte>, T> read) =>
        Add(context.Node.SubscribeRaw(topic, type, Qos.SensorData, bytes => Store(read(bytes))));

    private Subscription Add(Subscription subscription)
    {
        _subscriptions.Add(subscription);
        return subscription;
    }

    private void Store(T value)
    {
        _latest = new Sample(value, context.Now);
        Arrived?.Invoke();
    }

    private sealed record Sample(T Value, Moment Received);
}

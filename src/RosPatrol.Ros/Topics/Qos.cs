namespace RosPatrol.Ros;

/// <summary>Quality of service. Start from a preset and adjust it by a <c>with</c> expression.</summary>
/// <param name="Reliable">Whether lost messages are sent again. A reliable subscription needs a reliable publisher.</param>
/// <param name="TransientLocal">Whether late subscribers get past messages. Such a subscription needs such a publisher.</param>
/// <param name="Depth">How many messages a publisher keeps, or how many may wait for a subscription's callback.</param>
public sealed record Qos(bool Reliable, bool TransientLocal, int Depth)
{
    /// <summary>What ROS 2 uses unless told otherwise.</summary>
    public static Qos Default { get; } = new(Reliable: true, TransientLocal: false, Depth: 10);

    /// <summary>Best effort. As a subscription it matches every publisher.</summary>
    public static Qos SensorData { get; } = new(Reliable: false, TransientLocal: false, Depth: 5);

    /// <summary>The last message also reaches those who subscribe later.</summary>
    public static Qos Latched { get; } = new(Reliable: true, TransientLocal: true, Depth: 1);

    /// <summary>How long a published message stays worth delivering; null is for ever.</summary>
    internal TimeSpan? Lifespan { get; init; }

    public override string ToString() => $"{(Reliable ? "reliable" : "best effort")}, {(TransientLocal ? "transient local" : "volatile")}";

    internal bool IsSatisfiedBy(Qos publisher) => (publisher.Reliable || !Reliable) && (publisher.TransientLocal || !TransientLocal);
}

using System.Diagnostics.CodeAnalysis;
using RosPatrol.Ros.Frames;
using RosPatrol.Ros.Messages;

namespace RosPatrol.Ros;

/// <summary>Follows <c>/tf</c> and <c>/tf_static</c>, and answers with the latest transforms. Safe on any thread.</summary>
public sealed class TransformListener : IDisposable
{
    private readonly Lock _gate = new();
    private readonly TransformBuffer _buffer = new();
    private readonly RosNode _node;
    private readonly Subscription _dynamic;
    private readonly Subscription _static;
    private long _ignored;

    public TransformListener(RosNode node)
    {
        _node = node;
        node.Clock.Ticked += OnTick;
        _dynamic = node.Subscribe<TfMessage>("/tf", Qos.SensorData with { Depth = 100 }, message => Store(message, node.Clock.Elapsed));
        _static = node.Subscribe<TfMessage>("/tf_static", Qos.Latched with { Depth = 100 }, message => Store(message, receivedAt: null));
    }

    /// <summary>Finds the transform that takes coordinates in <paramref name="source"/> to <paramref name="target"/>.</summary>
    /// <param name="target">The frame wanted.</param>
    /// <param name="source">The frame that the data is in.</param>
    /// <param name="transform">To be applied by <see cref="TransformMath"/>.</param>
    /// <param name="problem">What is missing, as a clause for a log or a diagnostic.</param>
    /// <param name="maxAge">Fail if a link that is not static was last received longer ago, by the node's clock.</param>
    public bool TryLookup(
        string target, string source, out Transform transform, [NotNullWhen(false)] out string? problem, TimeSpan? maxAge = null)
    {
        lock (_gate)
        {
            return _buffer.TryLookup(target, source, _node.Clock.Elapsed, maxAge, out transform, out problem);
        }
    }

    public void Dispose()
    {
        _node.Clock.Ticked -= OnTick;
        _dynamic.Dispose();
        _static.Dispose();
    }

    private void Store(TfMessage message, TimeSpan? receivedAt)
    {
        foreach (var transform in message.Transforms)
        {
            string? refusal;
            lock (_gate)
            {
                refusal = _buffer.Set(transform, receivedAt);
            }

            if (refusal is not null && RosLog.CountAndTell(ref _ignored))
            {
                _node.Logger.TransformIgnored(refusal, _ignored);
            }
        }
    }

    private void OnTick(ClockTick tick)
    {
        if (tick.JumpedBack)
        {
            lock (_gate)
            {
                _buffer.ForgetDynamic();
            }
        }
    }
}

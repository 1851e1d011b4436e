using Microsoft.Extensions.Logging;
using RosPatrol.Ros;

namespace RosPatrol.Node.Lifecycle;

/// <summary>
/// The heartbeat by which Nav2's lifecycle manager knows that an active node is alive.
/// Like Nav2's own servers, the patrol goes on if the manager's heartbeat stops, and so does not listen for it.
/// </summary>
internal sealed class Bond : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan ManagersTimeout = TimeSpan.FromSeconds(4);

    // A broken bond takes all of Nav2 down, so only a hang may break it, and not a long plan.
    private static readonly TimeSpan Hang = TimeSpan.FromSeconds(30);

    private readonly Lock _gate = new();
    private readonly RosNode _node;
    private readonly Publisher<BondStatus>? _status;
    private readonly Timer _timer;
    private string? _instance;

    public Bond(RosNode node, Func<TimeSpan> stall, ILogger logger)
    {
        _node = node;
        _timer = new Timer(_ =>
        {
            if (stall() < Hang)
            {
                Publish(active: true);
            }
        });
        try
        {
            _status = node.CreatePublisher<BondStatus>("bond", Qos.Default);
        }
        catch (RosException missing)
        {
            logger.LogInformation("There will be no bond, which only Nav2's lifecycle manager needs. {Reason}", missing.Message);
        }
    }

    /// <summary>Forms the bond, or breaks it.</summary>
    public void Hold(bool held)
    {
        lock (_gate)
        {
            Publish(active: false);
            _instance = held ? Guid.NewGuid().ToString() : null;
            _timer.Change(held ? TimeSpan.Zero : Timeout.InfiniteTimeSpan, Period);
        }
    }

    public void Dispose()
    {
        Hold(false);
        _timer.Dispose();
    }

    private void Publish(bool active)
    {
        lock (_gate)
        {
            if (_instance is not null)
            {
                var name = _node.FullName[(_node.FullName.LastIndexOf('/') + 1)..];
                _status?.Publish(new(new(_node.Clock.Now, ""), name, _instance, active, (float)ManagersTimeout.TotalSeconds, (float)Period.TotalSeconds));
            }
        }
    }
}

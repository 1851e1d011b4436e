using System.Collections.Concurrent;
using System.Diagnostics;
using System.Threading.Channels;
using RosPatrol.Executive;
using RosPatrol.Node.Messages;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>
/// Everything that is on its way to the executive's thread. A command is never dropped, events and updates are bounded,
/// and the vehicle's state is not queued at all, so that a flood delays nothing that matters.
/// </summary>
internal sealed class Inbox : IVehicleListener
{
    public const int MostEvents = 20_000;
    public const int MostUpdates = 500;

    private readonly ConcurrentQueue<Action<Patrol, double>> _commands = new();
    private readonly Channel<EventMessage> _events = Channel.CreateBounded<EventMessage>(MostEvents);
    private readonly Channel<WeightedUpdateMessage> _updates = Channel.CreateBounded<WeightedUpdateMessage>(MostUpdates);
    private readonly WakeSignal _wake = new();
    private long _stepBegan;
    private long _droppedEvents;
    private long _droppedUpdates;

    /// <summary>Raised on the vehicle's thread.</summary>
    public event Action? VehicleChanged;

    public long DroppedEvents => Interlocked.Read(ref _droppedEvents);

    public long DroppedUpdates => Interlocked.Read(ref _droppedUpdates);

    public TimeSpan ExecutiveStall => Volatile.Read(ref _stepBegan) is not 0 and var began ? Stopwatch.GetElapsedTime(began) : TimeSpan.Zero;

    /// <param name="command">Runs on the executive's thread, with the patrol's time.</param>
    public void Post(Action<Patrol, double> command)
    {
        _commands.Enqueue(command);
        Changed();
    }

    public void Post(EventMessage detection) => Post(_events, detection, ref _droppedEvents);

    /// <summary>False when too many are waiting already.</summary>
    public bool Post(WeightedUpdateMessage update) => Post(_updates, update, ref _droppedUpdates);

    public void GoalEnded(long goalId, string reason) => Post((patrol, now) => patrol.GoalEnded(now, goalId, reason));

    public void TakenOver(string reason) => Post((patrol, now) => patrol.TakeOver(now, reason));

    /// <summary>Wakes the executive.</summary>
    public void Changed() => _wake.Set();

    void IVehicleListener.Changed()
    {
        Changed();
        VehicleChanged?.Invoke();
    }

    public Action<Patrol, double>? TakeCommand() => _commands.TryDequeue(out var command) ? command : null;

    public EventMessage? TakeEvent() => _events.Reader.TryRead(out var detection) ? detection : null;

    public WeightedUpdateMessage? TakeUpdate() => _updates.Reader.TryRead(out var update) ? update : null;

    /// <summary>Rests the executive's thread until there is something to do, or the time is up.</summary>
    /// <param name="takesUpdates">False while those that wait must go on waiting.</param>
    public void Wait(TimeSpan atMost, bool takesUpdates)
    {
        Volatile.Write(ref _stepBegan, 0);
        _wake.Wait(_events.Reader.Count > 0 || (takesUpdates && _updates.Reader.Count > 0) ? TimeSpan.Zero : atMost);
        Volatile.Write(ref _stepBegan, Stopwatch.GetTimestamp());
    }

    /// <summary>From now on its silence is not a stall.</summary>
    public void ExecutiveStopped() => Volatile.Write(ref _stepBegan, 0);

    private bool Post<T>(Channel<T> queue, T item, ref long dropped)
    {
        if (!queue.Writer.TryWrite(item))
        {
            Interlocked.Increment(ref dropped);
            return false;
        }

        Changed();
        return true;
    }
}

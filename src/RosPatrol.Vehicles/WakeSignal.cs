namespace RosPatrol.Vehicles;

/// <summary>An auto-reset event that needs no disposal, so the callbacks that set it may outlive the thread that waits.</summary>
internal sealed class WakeSignal
{
    private readonly object _gate = new();
    private bool _set;

    public void Set()
    {
        lock (_gate)
        {
            _set = true;
            Monitor.Pulse(_gate);
        }
    }

    public void Wait(TimeSpan longest)
    {
        lock (_gate)
        {
            _ = _set || Monitor.Wait(_gate, longest);
            _set = false;
        }
    }
}

namespace RosPatrol.Ros.Dispatch;

/// <summary>A node's callback thread. It takes one message from each mailbox in turn, and sleeps when all are empty.</summary>
internal sealed class Dispatcher : IDisposable
{
    // Also the monitor: unlike the slim primitives and the thread pool, Monitor.Wait does not spin before it sleeps.
    private readonly Queue<Mailbox> _ready = new();
    private readonly Thread _thread;
    private bool _idle;
    private bool _stopped;

    public Dispatcher()
    {
        _thread = new Thread(Run) { Name = "ros-callbacks", IsBackground = true };
        _thread.Start();
    }

    public void Schedule(Mailbox mailbox)
    {
        lock (_ready)
        {
            _ready.Enqueue(mailbox);
            _idle = false;
            Monitor.PulseAll(_ready);
        }
    }

    public void WaitUntilIdle()
    {
        lock (_ready)
        {
            while (!_idle && !_stopped)
            {
                Monitor.Wait(_ready);
            }
        }
    }

    public void Dispose()
    {
        lock (_ready)
        {
            _stopped = true;
            Monitor.PulseAll(_ready);
        }

        if (Thread.CurrentThread != _thread)
        {
            _thread.Join();
        }
    }

    private void Run()
    {
        while (Next() is { } mailbox)
        {
            mailbox.DeliverOne();
        }
    }

    private Mailbox? Next()
    {
        lock (_ready)
        {
            while (_ready.Count == 0 && !_stopped)
            {
                _idle = true;
                Monitor.PulseAll(_ready);
                Monitor.Wait(_ready);
            }

            return _stopped ? null : _ready.Dequeue();
        }
    }
}

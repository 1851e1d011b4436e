using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;

namespace RosPatrol.Ros.Transport.Rcl;

/// <summary>
/// The thread that sleeps in <c>rcl_wait</c> and takes what arrives. It also releases closed endpoints, because only it
/// knows when the wait set has let go of them.
/// </summary>
internal sealed unsafe class RclWaitLoop : IDisposable
{
    // Few enough that a flooded topic soon lets the others have their turn.
    private const int TakesPerTurn = 64;
    private const long Forever = -1;
    private static readonly TimeSpan PauseAfterFailure = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly List<IWaitable> _added = [];
    private readonly List<IWaitable> _watched = [];
    private readonly List<nint> _readyFlags = [];
    private readonly Block* _wakeUp = Block.Allocate();
    private readonly WaitSet* _set = (WaitSet*)Block.Allocate();
    private readonly ILogger _logger;
    private readonly Thread _thread;
    private bool _changed;
    private bool _stopped;
    private long _failures;

    public RclWaitLoop(RclNode node, ILogger logger)
    {
        _logger = logger;
        var allocator = RclApi.rcutils_get_default_allocator();
        RclApi.Check(RclApi.rcl_guard_condition_init(_wakeUp, node.Context, allocator), "create a guard condition");
        RclApi.Check(RclApi.rcl_wait_set_init(_set, 0, 1, 0, 0, 0, 0, node.Context, allocator), "create a wait set");
        _thread = new Thread(Run) { Name = "rcl-wait", IsBackground = true };
        _thread.Start();
    }

    public void Add(IWaitable endpoint)
    {
        lock (_gate)
        {
            _added.Add(endpoint);
            Refresh();
        }
    }

    /// <summary>Makes the thread look again at which endpoints are open.</summary>
    public void Refresh()
    {
        lock (_gate)
        {
            if (!_stopped)
            {
                _changed = true;
                RclApi.Succeeded(RclApi.rcl_trigger_guard_condition(_wakeUp));
            }
        }
    }

    public void Dispose()
    {
        lock (_gate)
        {
            Refresh();
            _stopped = true;
        }

        _thread.Join();
        RclApi.Succeeded(RclApi.rcl_wait_set_fini(_set));
        _watched.Concat(_added).ToList().ForEach(endpoint => endpoint.Release());
        RclApi.Succeeded(RclApi.rcl_guard_condition_fini(_wakeUp));
        NativeMemory.Free(_set);
        NativeMemory.Free(_wakeUp);
    }

    private void Run()
    {
        while (!Volatile.Read(ref _stopped))
        {
            try
            {
                if (ApplyChanges())
                {
                    WaitAndTake();
                }
            }
            catch (RosException exception)
            {
                if (RosLog.CountAndTell(ref _failures))
                {
                    _logger.ReceiveFailed(exception.Message, _failures);
                }

                Thread.Sleep(PauseAfterFailure);
            }
        }
    }

    /// <summary>False when the loop is to end.</summary>
    private bool ApplyChanges()
    {
        lock (_gate)
        {
            if (_stopped || !_changed)
            {
                return !_stopped;
            }

            _changed = false;
            _watched.AddRange(_added);
            _added.Clear();
        }

        foreach (var closed in _watched.FindAll(endpoint => !endpoint.IsOpen))
        {
            _watched.Remove(closed);
            closed.Release();
        }

        var result = RclApi.rcl_wait_set_resize(_set, Count<RclSubscription>(), 1, 0, Count<RclClient>(), Count<RclService>(), 0);
        RclApi.Check(result, "resize a wait set");
        return true;
    }

    private nuint Count<T>() => (nuint)_watched.OfType<T>().Count();

    private void WaitAndTake()
    {
        RclApi.Check(RclApi.rcl_wait_set_clear(_set), "clear a wait set");
        RclApi.Check(RclApi.rcl_wait_set_add_guard_condition(_set, _wakeUp, out _), "fill a wait set");
        _readyFlags.Clear();
        foreach (var endpoint in _watched)
        {
            _readyFlags.Add((nint)endpoint.AddTo(_set));
        }

        var result = RclApi.rcl_wait(_set, Forever);
        RclApi.Check(result == RclApi.Timeout ? RclApi.Ok : result, "wait for messages");
        for (var i = 0; i < _watched.Count; i++)
        {
            var more = *(nint*)_readyFlags[i] != 0;
            for (var taken = 0; more && taken < TakesPerTurn; taken++)
            {
                more = _watched[i].TakeOne();
            }
        }
    }
}

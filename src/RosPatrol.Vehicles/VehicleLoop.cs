using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros;

namespace RosPatrol.Vehicles;

/// <summary>
/// Runs a driver on a thread of its own, which shares no lock with the executive or the log. That is what keeps an
/// autopilot's heartbeat going through a long plan, a slow disk or a hang.
/// </summary>
internal sealed class VehicleLoop : IRosVehicle
{
    public static readonly TimeSpan Period = TimeSpan.FromMilliseconds(50);

    // ros2 launch sends SIGTERM five seconds after SIGINT.
    private static readonly TimeSpan ClosePatience = TimeSpan.FromSeconds(3.5);

    private readonly WakeSignal _wake = new();
    private readonly ConcurrentQueue<Action> _calls = new();
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly BackgroundLog _log;
    private readonly VehicleContext _context;
    private readonly IVehicleDriver _driver;
    private volatile VehicleReport _report;
    private int _unreportedCalls;
    private TimeSpan? _closeBy;
    private string? _lastFault;

    public VehicleLoop(
        RosNode node, IVehicleListener listener, ILogger log, string frame, PatrolMemory memory, Func<VehicleContext, IVehicleDriver> create)
    {
        Frame = frame;
        _log = new BackgroundLog(log);
        _context = new VehicleContext(node, listener, _log, TimeProvider.System, _wake.Set) { LastFlight = memory.Flight, LastDock = memory.Dock };
        _driver = create(_context);
        _report = _driver.Step();
        new Thread(Run) { Name = "vehicle", IsBackground = true }.Start();
    }

    public string Frame { get; }

    public VehicleReport Report => _report;

    public bool HasCaughtUp => Volatile.Read(ref _unreportedCalls) == 0;

    public void GoTo(in Goal goal)
    {
        var wanted = goal;
        Call(() => _driver.GoTo(wanted));
    }

    public void Stop() => Call(_driver.Stop);

    public void ReturnHome(Goal? home) => Call(() => _driver.ReturnHome(home));

    /// <summary>An order to go home may follow at once, and then not even one heartbeat should go out between the two.</summary>
    public void Engage() => Queue(_driver.Engage);

    public void Authorise() => Queue(_driver.Authorise);

    public void Release() => Call(_driver.Release);

    public async ValueTask DisposeAsync()
    {
        Call(() =>
        {
            _closeBy = _context.Now.Wall + ClosePatience;
            _driver.Close();
        });
        await _ended.Task;
        await _log.DisposeAsync();
    }

    private void Queue(Action call)
    {
        Interlocked.Increment(ref _unreportedCalls);
        _calls.Enqueue(call);
    }

    private void Call(Action call)
    {
        Queue(call);
        _wake.Set();
    }

    private void Run()
    {
        while (_closeBy is null || !(_driver.IsClosed || _context.Now.Wall > _closeBy))
        {
            _wake.Wait(Period);
            Step();
        }

        if (!_driver.IsClosed)
        {
            _log.LogError("The vehicle has not confirmed that it stopped. Check it.");
        }

        _driver.Dispose();
        _ended.SetResult();
    }

    private void Step()
    {
        var (before, calls) = (_report, 0);
        try
        {
            while (_closeBy is null && _calls.TryDequeue(out var call))
            {
                calls++;
                call();
            }

            _report = _driver.Step();
        }
        catch (Exception fault)
        {
            // Ending the process would skip the hand-over at shutdown, and the next step may well succeed.
            _report = before with { Position = null, PositionProblem = fault.Message, NotReady = fault.Message };
            if (fault.Message != _lastFault)
            {
                _lastFault = fault.Message;
                _log.LogError(fault, "The vehicle could not be driven.");
            }
        }

        Interlocked.Add(ref _unreportedCalls, -calls);
        if (_report != before || calls > 0)
        {
            _context.Listener.Changed();
        }
    }
}

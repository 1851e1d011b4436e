using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Testing;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Vehicles.Tests;

/// <summary>
/// A vehicle and its stand-in on an in-memory network, stepped in turn by a clock that the test moves. It plays the executive.
/// </summary>
internal sealed class VehicleRig : IVehicleListener, ILogger, IDisposable
{
    private readonly Middleware _network = Middleware.InMemory();
    private RosNode? _node;
    private long _goals;

    public VehicleRig() => Robot = new RosNode("robot", _network);

    public FakeTimeProvider Wall { get; } = new();

    /// <summary>The node of the stand-in.</summary>
    public RosNode Robot { get; }

    public IStandIn? StandIn { get; set; }

    public IVehicleDriver Vehicle { get; private set; } = null!;

    public VehicleReport Report { get; private set; } = new();

    public double Speed { get; set; } = 3;

    public TimeSpan ExecutiveStall { get; set; }

    public List<string> TakeOvers { get; } = [];

    public List<(long Goal, string Reason)> Ended { get; } = [];

    public ConcurrentQueue<string> Logged { get; } = new();

    public static RosArguments Arguments(params string[] parameters) =>
        RosArguments.Parse(["--ros-args", .. parameters.SelectMany(parameter => new[] { "-p", parameter })]);

    /// <summary>Starts the node. One that is running already is ended as by a crash, with no chance to leave the vehicle safe.</summary>
    /// <param name="remembers">Whether it has the log of the last.</param>
    public void Start(string[] parameters, string frame = "map", bool remembers = true)
    {
        _node?.Dispose();
        _node = new RosNode("patrol", _network, Arguments(parameters), time: Wall);
        var last = remembers ? Report : new();
        var context = new VehicleContext(_node, this, this, Wall, () => { }) { LastFlight = last.Flight, LastDock = last.Dock?.Pose };
        Vehicle = VehicleFactory.CreateDriver(context, frame);
        Assert.Empty(_node.Parameters.Undeclared);
    }

    /// <summary>Another node, which the caller disposes.</summary>
    public RosNode Join(string name) => new(name, _network);

    /// <summary>What the executive does on the operator's word.</summary>
    public void Resume()
    {
        Vehicle.Authorise();
        Vehicle.Engage();
    }

    public Goal GoalAt(Position position, double? yaw = null) => new(++_goals, "station", position, yaw, Speed, ClimbSpeed: 2);

    public Goal GoTo(Position position, double? yaw = null)
    {
        var goal = GoalAt(position, yaw);
        Vehicle.GoTo(goal);
        return goal;
    }

    public async Task Run(double seconds, Action? eachStep = null)
    {
        for (var end = Wall.GetUtcNow().AddSeconds(seconds); Wall.GetUtcNow() < end;)
        {
            await Step();
            eachStep?.Invoke();
        }
    }

    public async Task RunUntil(Func<bool> condition, [CallerArgumentExpression(nameof(condition))] string what = "")
    {
        var waited = Stopwatch.StartNew();
        do
        {
            await Step();
            Assert.True(waited.Elapsed < Wait.Patience, $"Never came true: {what}. {Report}; {string.Join("; ", TakeOvers)}");
        }
        while (!condition());
    }

    public Task RunUntilReady() => RunUntil(() => Report is { NotReady: null, Position: not null });

    public Task RunUntilAt(Position goal) => RunUntil(() => Report.Position?.DistanceTo(goal) < 0.3);

    public async Task Close()
    {
        Vehicle.Close();
        await RunUntil(() => Vehicle.IsClosed);
    }

    public void Dispose()
    {
        _node?.Dispose();
        Robot.Dispose();
    }

    void IVehicleListener.Changed()
    {
    }

    void IVehicleListener.GoalEnded(long goalId, string reason) => Ended.Add((goalId, reason));

    void IVehicleListener.TakenOver(string reason) => TakeOvers.Add(reason);

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    void ILogger.Log<TState>(LogLevel level, EventId id, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Logged.Enqueue(formatter(state, exception));

    private async Task Step()
    {
        Wall.Advance(VehicleLoop.Period);
        StandIn?.Advance(VehicleLoop.Period.TotalSeconds);
        _node!.Drain();
        Report = Vehicle.Step();
        Robot.Drain();

        // Replies to calls come through the thread pool.
        await Task.Yield();
    }
}

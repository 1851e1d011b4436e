using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Missions;
using RosPatrol.Node;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros.Messages;
using RosPatrol.Simulation.Events;
using RosPatrol.Simulation.Statistics;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Views.Tests;

/// <summary>The real executive and the real log in virtual time, with a robot that drives straight and a world that has the mission's rates.</summary>
internal sealed class Rig : IVehicle, IDisposable
{
    /// <summary>2 March 2026, 08:00 UTC.</summary>
    public const double StartUnixS = 1_772_438_400;

    // To the log, a simulated clock that reads zero has not started.
    private const double FirstTickS = 1;

    private readonly PatrolStatistics _statistics = new();
    private readonly Dictionary<string, RandomEvents> _world;
    private readonly PatrolRecorder? _recorder;
    private readonly LogLock? _lock;
    private readonly LogWriter? _log;
    private (Position From, double Since, Goal? Goal) _leg;
    private long _atGoal;
    private long _steps;

    /// <param name="startUnixS">Null for a simulated clock.</param>
    public Rig(string mission, IPatrolDisplay? display = null, string? logPath = null, double? startUnixS = StartUnixS)
    {
        var planner = MissionFile.Parse(mission, "mission", "/").Plan(new TourOptions { Iterations = 300 });
        _world = planner.Stations.ToDictionary(station => station.Name, station => new RandomEvents(station.FirstGuess, 1, station.Name));
        if (logPath is not null)
        {
            _lock = new LogLock(logPath);
            _log = new LogWriter(_lock, PatrolRecorder.RunRow(startUnixS ?? FirstTickS, startUnixS is null, mission, mission), NullLogger.Instance);
            _recorder = new PatrolRecorder(_log, planner, eventsDeferred: false) { OffsetS = startUnixS ?? FirstTickS };
        }

        IPatrolObserver?[] observers = [_statistics, _recorder, display];
        Patrol = new Patrol(planner, this, new Observers([.. observers.OfType<IPatrolObserver>()]), new PatrolOptions());
        Observe(0);
    }

    public Patrol Patrol { get; }

    public double Battery { get; set; } = 0.95;

    public DiagnosticStatus[] Health { get; set; } = [];

    public long GoalId => _leg.Goal?.Id ?? 0;

    public PatrolSummary Summary => _statistics.Summarise(Patrol);

    private double ArrivalAt => _leg.Goal is { Position: { } to, Speed: { } speed } goal && _atGoal != goal.Id
        ? _leg.Since + (_leg.From.DistanceTo(to) / speed)
        : double.PositiveInfinity;

    public void GoTo(in Goal goal) => _leg = (PositionAt(Patrol.Now), Patrol.Now, goal);

    public void Stop() => _leg = (PositionAt(Patrol.Now), Patrol.Now, null);

    public void ReturnHome(Goal? home) => _leg = (PositionAt(Patrol.Now), Patrol.Now, home);

    public void Engage()
    {
    }

    public Rig Run(double seconds)
    {
        var end = Patrol.Now + seconds;
        Observe(Patrol.Now);
        while (Patrol.Now < end)
        {
            var station = Patrol.Activity == Activity.Holding ? Patrol.Visit!.Station.Name : null;
            var eventAt = station is null ? double.PositiveInfinity : _world[station].NextAfter(Patrol.Now);
            var next = Math.Min(Math.Min(end, eventAt), Math.Min(ArrivalAt, Patrol.NextWake));
            if (next == eventAt)
            {
                Patrol.Detect(next, new Detection(next, station));
            }

            _atGoal = next == ArrivalAt ? GoalId : _atGoal;
            Observe(next);
            if (++_steps % 2000 == 0)
            {
                Store();
            }
        }

        Store();
        return this;
    }

    /// <summary>Sets the clock of a run that began with none, as a time server does.</summary>
    public Rig SetClock(double unixS)
    {
        _recorder!.OffsetS = unixS - Patrol.Now;
        return this;
    }

    public Rig RunUntil(Activity activity)
    {
        while (Patrol.Activity != activity)
        {
            Run(1);
        }

        return this;
    }

    public PatrolSnapshot Snapshot()
    {
        var header = new Header(default, "map");
        var (at, to) = (PositionAt(Patrol.Now), _leg.Goal?.Position ?? default);
        var vehicle = new VehicleReport { Position = at, Yaw = Math.Atan2(to.Y - _leg.From.Y, to.X - _leg.From.X), Battery = Battery };
        var (plan, status) = (PatrolMessages.Plan(Patrol, header), PatrolMessages.Status(Patrol, vehicle, header));
        return new(Patrol.Now, Patrol.Planner.Mission, plan, status, new RatesMessage(default, []),
            vehicle, Patrol.Home, Health, Patrol.Frame, Summary, Patrol.Planner.Roadmap);
    }

    public void Dispose()
    {
        _log?.Dispose();
        _lock?.Dispose();
    }

    private void Observe(double now) =>
        Patrol.Observe(now, new VehicleState { Ready = true, Located = true, Position = PositionAt(now), AtGoal = _atGoal, Battery = Battery });

    private Position PositionAt(double now)
    {
        if (_leg is not (var from, var since, { Position: { } to, Speed: { } speed }))
        {
            return _leg.From;
        }

        var done = from == to ? 1 : Math.Min(1, (now - since) * speed / from.DistanceTo(to));
        return new Position(double.Lerp(from.X, to.X, done), double.Lerp(from.Y, to.Y, done));
    }

    private void Store()
    {
        if (_recorder is not null)
        {
            var stored = new TaskCompletionSource<bool>();
            _recorder.WhenStored(stored.SetResult);
            _recorder.Commit(Patrol, final: true);
            _ = stored.Task.GetAwaiter().GetResult() ? true : throw new IOException(_log!.Problem);
        }
    }
}

using System.Diagnostics;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Ros;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>The executive's thread: it feeds the patrol from the inbox and the clock, and passes on what comes of it.</summary>
internal sealed class PatrolLoop
{
    private const int EventsPerStep = 1000;
    private static readonly TimeSpan UpdateTimePerStep = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan LongestRest = TimeSpan.FromMilliseconds(100);

    private readonly Throttle _healthThrottle = new(TimeSpan.FromSeconds(1));
    private double _wakeAt = double.PositiveInfinity;

    public required Patrol Patrol { get; init; }

    public required RosClock Clock { get; init; }

    public required IRosVehicle Vehicle { get; init; }

    public required NodeSettings Settings { get; init; }

    public required Inbox Inbox { get; init; }

    public required UpdateHandler Updates { get; init; }

    public required TourSearcher Searcher { get; init; }

    public required PatrolRecorder Recorder { get; init; }

    public required NodeOutputs Outputs { get; init; }

    public required Health Health { get; init; }

    public required Narrator Narrator { get; init; }

    /// <summary>Null when nobody looks.</summary>
    public required DisplayFeed? Displays { get; init; }

    public void Run(CancellationToken stopping)
    {
        using var wake = stopping.Register(Inbox.Changed);

        // A simulator may tick a thousand times a second, and only the tick that ends a wait matters.
        Clock.Ticked += _ =>
        {
            if (Clock.Elapsed.TotalSeconds >= Volatile.Read(ref _wakeAt))
            {
                Inbox.Changed();
            }
        };

        while (!stopping.IsCancellationRequested)
        {
            Step();
            var restS = Patrol.NextWake - Clock.Elapsed.TotalSeconds;
            Volatile.Write(ref _wakeAt, Patrol.NextWake);
            Inbox.Wait(Clock.IsSimulated && restS > 0
                ? LongestRest
                : TimeSpan.FromMilliseconds(Math.Clamp(Math.Ceiling(restS * 1000), 1, LongestRest.TotalMilliseconds)));
        }

        if (!double.IsNaN(Patrol.Now))
        {
            Recorder.Commit(Patrol, final: true);
        }
    }

    private void Step()
    {
        var now = ReadClock();
        var report = Vehicle.Report;
        Patrol.Describe(new VehicleFacts(report.Flies ?? false, report.Origin, report.Home));

        // A take-over must be known before the state that it left could be acted on.
        while (Inbox.TakeCommand() is { } command)
        {
            command(Patrol, double.IsNaN(Patrol.Now) ? now : Patrol.Now);
        }

        var goal = Patrol.Goal;
        Observe(now, report);
        for (var taken = 0; taken < EventsPerStep && Inbox.TakeEvent() is { } seen; taken++)
        {
            Patrol.Detect(now, new Detection(seen.Stamp.TotalSeconds - Patrol.CalendarOffsetS, OrNull(seen.Station), OrNull(seen.Id)));
        }

        var began = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(began) < UpdateTimePerStep && Inbox.TakeUpdate() is { } update)
        {
            Updates.Apply(Patrol, now, update);
        }

        // The robot may be at a new goal already.
        if (Patrol.Goal != goal)
        {
            Observe(now, report);
        }

        if (Patrol.Planner.TakeSearch() is { } search)
        {
            Searcher.Start(search);
        }

        Report(report);
    }

    private static string? OrNull(string text) => text.Length == 0 ? null : text;

    /// <summary>The patrol runs on a clock that never jumps. ROS time, which may, is only an offset from it.</summary>
    private double ReadClock()
    {
        double now, rosNow;
        do
        {
            (now, rosNow) = (Clock.Elapsed.TotalSeconds, Clock.Now.TotalSeconds);
        }
        while (Clock.Elapsed.TotalSeconds - now > 1e-3);

        Recorder.OffsetS = Patrol.CalendarOffsetS = rosNow - now;
        return now;
    }

    private void Observe(double now, VehicleReport report)
    {
        var position = Clock.IsStarted && report.Flies is not null ? report.Position : null;
        var flies = report.Flies == true;
        var arrived = position is { } here && Patrol.Goal is { Position: { } there }
            && (flies ? here.DistanceTo(there) : here.GroundDistanceTo(there)) <= Settings.ArrivalToleranceM(flies);
        Patrol.Observe(now, new VehicleState
        {
            Ready = report.NotReady is null,
            Located = position is not null,
            Position = position,
            AtGoal = arrived ? Patrol.Goal!.Value.Id : 0,
            Battery = report.Battery,
        });
    }

    private void Report(VehicleReport report)
    {
        var waitingFor = Health.ClockProblem ?? report.PositionProblem ?? report.NotReady;
        Outputs.Publish(Patrol, waitingFor);
        Recorder.Commit(Patrol);
        Narrator.Tell(Patrol);
        if (_healthThrottle.IsDue())
        {
            Health.Check(Patrol, report);
        }

        Displays?.Refresh(Patrol, Outputs, waitingFor, report, Health.Latest);
    }
}

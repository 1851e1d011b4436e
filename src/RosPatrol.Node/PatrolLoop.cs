using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Node.Fleets;
using RosPatrol.Ros;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>The executive's thread: it feeds the patrol from the inbox and the clock, and passes on what comes of it.</summary>
internal sealed class PatrolLoop
{
    private const int EventsPerStep = 1000;
    private static readonly TimeSpan LongestRest = TimeSpan.FromMilliseconds(100);

    private readonly Throttle _healthThrottle = new(TimeSpan.FromSeconds(1));
    private double _wakeAt = double.PositiveInfinity;

    public required Patrol Patrol { get; init; }

    public required RosClock Clock { get; init; }

    public required IRosVehicle Vehicle { get; init; }

    public required VehicleFeed Feed { get; init; }

    public required Reflex Reflex { get; init; }

    public required SensorSwitch Sensor { get; init; }

    public required OperatorCommands Orders { get; init; }

    public required Inbox Inbox { get; init; }

    public required UpdateHandler Updates { get; init; }

    public required TourSearcher Searcher { get; init; }

    public required PatrolRecorder Recorder { get; init; }

    public required NodeOutputs Outputs { get; init; }

    public required Health Health { get; init; }

    public required Narrator Narrator { get; init; }

    /// <summary>Null when nobody looks.</summary>
    public required DisplayFeed? Displays { get; init; }

    /// <summary>Null for a single patrol.</summary>
    public FleetMember? Member { get; init; }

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
            var rest = Clock.IsSimulated && restS > 0
                ? LongestRest
                : TimeSpan.FromMilliseconds(Math.Clamp(Math.Ceiling(restS * 1000), 1, LongestRest.TotalMilliseconds));
            Inbox.Wait(rest, takesUpdates: !Updates.IsBusy);
        }

        if (!double.IsNaN(Patrol.Now))
        {
            Member?.Leave(Patrol);
            Recorder.Commit(Patrol, final: true);
        }
    }

    private void Step()
    {
        var now = ReadClock();
        var (caughtUp, report) = (Vehicle.HasCaughtUp, Vehicle.Report);
        var hasTwoClocks = Clock.HasSeveralSources;
        var seen = Clock.IsStarted && !hasTwoClocks ? report : report with { Position = null };
        Feed.Describe(report);

        // A take-over must be known before the state that it left could be acted on.
        while (Inbox.TakeCommand() is { } command)
        {
            command(Patrol, double.IsNaN(Patrol.Now) ? now : Patrol.Now);
            Reflex.Brief(Patrol);
        }

        Member?.Step(Patrol, double.IsNaN(Patrol.Now) ? now : Patrol.Now);
        var goal = Patrol.Goal;
        Observe(now, seen);
        for (var taken = 0; taken < EventsPerStep && Inbox.TakeEvent() is { } found; taken++)
        {
            // A stamp by the wrong clock could fall into any earlier visit.
            if (!hasTwoClocks)
            {
                Patrol.Detect(now, new Detection(found.Stamp.TotalSeconds - Patrol.CalendarOffsetS, OrNull(found.Station), OrNull(found.Id)));
            }
        }

        Updates.Step(Patrol, now);

        // The robot may be at a new goal already.
        if (Patrol.Goal != goal)
        {
            Observe(now, seen);
        }

        Sensor.Follow(Patrol);
        if (Patrol.Planner.TakeSearch() is { } search)
        {
            Searcher.Start(search);
        }

        Report(report, caughtUp && Vehicle.HasCaughtUp && report.NotReady == Vehicle.Report.NotReady);
    }

    private static string? OrNull(string text) => text.Length == 0 ? null : text;

    private void Observe(double now, VehicleReport seen)
    {
        Feed.Observe(now, seen, Sensor.IsOffAt(Patrol.Goal));
        Reflex.Brief(Patrol);
    }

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

    private void Report(VehicleReport report, bool caughtUp)
    {
        var vehicle = Health.ClockProblem is { } stopped ? report with { PositionProblem = stopped } : report;
        Orders.Answer(Patrol, vehicle, caughtUp);
        Outputs.Publish(Patrol, vehicle);
        Member?.Report(Patrol, Outputs, vehicle, Health.Latest);
        Recorder.Commit(Patrol);
        Narrator.Tell(Patrol, vehicle, caughtUp);
        if (_healthThrottle.IsDue())
        {
            Health.Check(Patrol, report);
        }

        Displays?.Refresh(Patrol, Outputs, vehicle, Health.Latest);
    }
}

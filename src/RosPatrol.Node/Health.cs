using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Plans;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Judges the node's health in plain words, publishes it on <c>/diagnostics</c>, and logs what changes.</summary>
internal sealed class Health(RosNode node, NodeInputs inputs, Inbox inbox, DetectorTopic? detector, SensorSwitch sensor, LogWriter? log, ILogger logger)
{
    // Discovery takes a moment, and the rest of a launch several more. Until then, what is missing is news and not a fault.
    private const long QuietStartMs = 1000;
    private const long LaunchMs = 10_000;

    // A figure in a message may change with every check.
    private const long RepeatAfterMs = 30_000;

    private readonly Publisher<DiagnosticArray> _diagnostics = node.CreatePublisher<DiagnosticArray>("/diagnostics", Qos.Default);
    private readonly Dictionary<string, (LogLevel? Severity, string Message, long AtMs)> _logged = [];
    private readonly long _startedMs = Environment.TickCount64;
    private readonly Throttle _misfitThrottle = new(TimeSpan.FromSeconds(10));
    private string? _misfit;
    private long _lostBefore;
    private long _lostAtMs = long.MinValue / 2;

    public IReadOnlyList<DiagnosticStatus> Latest { get; private set; } = [];

    /// <summary>Why simulated time does not run; null when it does.</summary>
    public string? ClockProblem => node.Clock switch
    {
        { HasSeveralSources: true, Source.Topic: var topic } =>
            $"{topic} has more than one source, so no time or event is counted; stop any simulator that is left from an earlier launch",
        { IsStarted: false } => $"use_sim_time is set, but time has not started: {node.Clock.Source?.Diagnose().Message}",
        _ => null,
    };

    public void Check(Patrol patrol, VehicleReport vehicle)
    {
        var stations = patrol.Planner.Stations;
        _misfit = _misfitThrottle.IsDue() ? Misfit(stations) : _misfit;
        Latest =
        [
            Item("odometry", Error(vehicle.PositionProblem), "The robot's position is known"),
            Item("vehicle", VehicleProblem(patrol, vehicle), "No fault"),
            Item("clock", Error(ClockProblem) ?? Warn(node.Clock.IsPaused ? "Simulated time stands still" : null), "Time runs"),
            Item("battery", BatteryProblem(patrol, vehicle), $"Charged to {vehicle.Battery * 100:F0}%"),
            Item("stations", Error(patrol.Refusal?.Message) ?? SetAside(patrol), $"{Readable.Count(stations.Count, "station")} in the mission"),
            Item("events", Warn(detector?.Problem ?? Silent(stations) ?? _misfit), "No station is silent or at odds with the model"),
            Item("log", Error(log?.Problem is { } problem ? $"The patrol goes on, but {log.Path} cannot be written: {problem}" : null),
                log?.Path ?? "No log is kept"),
            Losses(),
            .. Equipment(vehicle),
        ];
        _diagnostics.Publish(new(new Header(node.Clock.Now, ""), Latest));
        if (Environment.TickCount64 - _startedMs >= QuietStartMs)
        {
            LogChanges();
        }
    }

    private static Finding? Warn(string? message) => message is null ? null : new(DiagnosticLevel.Warn, message);

    private static Finding? Error(string? message) => message is null ? null : new(DiagnosticLevel.Error, message);

    private static Finding? VehicleProblem(Patrol patrol, VehicleReport vehicle) => Warn(
        StatusWords.InTheWayHome(patrol, vehicle) is { } obstacle ? $"Not on its way home: {obstacle}"
        : patrol.TakeOverReason ?? (patrol.Activity == Activity.Waiting && vehicle.Dock?.IsManoeuvring != true ? vehicle.NotReady : null));

    private static Finding? BatteryProblem(Patrol patrol, VehicleReport vehicle) => Warn(
        patrol.Memory.LowBattery && !patrol.IsPlannedReturn ? $"The battery is low, and the robot is {StatusWords.Whereabouts(patrol, vehicle)}"
        : vehicle.Battery is null ? "The vehicle reports no battery, so nothing will send it home before it is empty"
        : null);

    private static Finding? SetAside(Patrol patrol) =>
        Named(patrol.Planner.Stations, station => station.SetAsideReason is { } reason ? $"{station.Name} ({reason})" : null) is { } names
            ? new(patrol.Activity == Activity.Blocked ? DiagnosticLevel.Error : DiagnosticLevel.Warn, $"Not reached, and set aside for now: {names}")
            : null;

    private static string? Silent(IReadOnlyList<PatrolStation> stations) =>
        Named(stations, station => station.Station.Enabled && station.Learner.IsSilent ? station.Name : null) is { } names
            ? $"Silent for far longer than expected: {names}. Is the detector working?"
            : null;

    private static string? Misfit(IReadOnlyList<PatrolStation> stations) => stations
        .Select(station => station.Events > 0 && station.Learner.Misfit is { } misfit ? $"{station.Name}: {misfit.Advice}" : null)
        .FirstOrDefault(advice => advice is not null);

    private static string? Named(IReadOnlyList<PatrolStation> stations, Func<PatrolStation, string?> describe) =>
        stations.Select(describe).OfType<string>().ToList() is [_, ..] names ? Notes.List(names) : null;

    private IEnumerable<DiagnosticStatus> Equipment(VehicleReport vehicle)
    {
        if (vehicle.Dock is { } dock)
        {
            yield return Item("dock", Error(dock.Fault), dock.Whereabouts is { } where ? $"The robot is {where}" : "No fault");
        }

        if (sensor.IsSwitched)
        {
            yield return Item("sensor", Error(sensor.Problem), "No fault");
        }
    }

    private DiagnosticStatus Losses()
    {
        (string Name, long Count)[] counts =
        [
            ("dropped_events", inputs.Events.Dropped + inbox.DroppedEvents + (detector?.Dropped ?? 0)),
            ("dropped_updates", inputs.Updates.Sum(updates => updates.Dropped) + inbox.DroppedUpdates),
            ("malformed_messages", inputs.Malformed),
            ("dropped_log_entries", log?.Dropped ?? 0),
        ];
        var lost = counts.Sum(count => count.Count);
        (_lostAtMs, _lostBefore) = (lost > _lostBefore ? Environment.TickCount64 : _lostAtMs, lost);
        var lately = Environment.TickCount64 - _lostAtMs < RepeatAfterMs;
        var total = string.Join(", ", counts.Where(count => count.Count > 0).Select(count => $"{count.Count} {count.Name.Replace('_', ' ')}"));
        return Item("input", Warn(lately ? $"So far: {total}" : inputs.Mismatch), "Nothing has been lost lately") with
        {
            Values = [.. counts.Select(count => new KeyValue(count.Name, count.Count.ToString()))],
        };
    }

    private DiagnosticStatus Item(string name, Finding? finding, string otherwise) =>
        new(finding?.Level ?? DiagnosticLevel.Ok, $"{node.FullName.TrimStart('/')}: {name}", finding?.Message ?? otherwise, node.FullName, []);

    private void LogChanges()
    {
        var nowMs = Environment.TickCount64;
        foreach (var (level, name, message, _, _) in Latest)
        {
            LogLevel? severity = level switch
            {
                DiagnosticLevel.Ok => null,
                _ when nowMs - _startedMs < LaunchMs => LogLevel.Information,
                DiagnosticLevel.Warn => LogLevel.Warning,
                _ => LogLevel.Error,
            };
            var before = _logged.GetValueOrDefault(name);
            if (severity != before.Severity || (severity is not null && message != before.Message && nowMs - before.AtMs >= RepeatAfterMs))
            {
                _logged[name] = (severity, message, nowMs);
                logger.Log(severity ?? LogLevel.Information, "{Subject}: {Message}", name[(name.LastIndexOf(' ') + 1)..], message);
            }
        }
    }

    private sealed record Finding(DiagnosticLevel Level, string Message);
}

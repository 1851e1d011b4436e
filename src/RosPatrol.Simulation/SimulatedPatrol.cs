using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Tours;
using RosPatrol.Simulation.Events;
using RosPatrol.Simulation.Statistics;

namespace RosPatrol.Simulation;

/// <summary>The real executive with an ideal vehicle, in virtual time that starts at 0 and jumps from one happening to the next.</summary>
public sealed class SimulatedPatrol
{
    /// <summary>Midnight UTC before 1 January 2026. A fixed date keeps a mission with hours repeatable.</summary>
    public const double DefaultStartUnixS = 1_767_225_600;

    // Hours need a calendar, which ends with the year 9999.
    private const double CalendarEndUnixS = 250e9;

    private readonly IdealVehicle _vehicle;
    private readonly PatrolStatistics _statistics = new();
    private readonly (IEventSource Source, double NextAt)[] _events;

    /// <param name="world">What really happens at a station.</param>
    /// <param name="startUnixS">The date and time at which virtual time starts.</param>
    /// <exception cref="MissionException">The mission cannot be patrolled.</exception>
    public SimulatedPatrol(
        Mission mission, Func<PatrolStation, IEventSource> world, double startUnixS = DefaultStartUnixS, CancellationToken cancel = default)
    {
        var planner = Planner.Searched(mission, new TourOptions(), null, cancel);
        _events = [.. planner.Stations.OrderBy(station => station.Id).Select(station => (world(station), double.NegativeInfinity))];
        _vehicle = new IdealVehicle(planner);
        Patrol = new Patrol(planner, _vehicle, _statistics, mission.AssumedOptions() with { LegMarginS = double.PositiveInfinity })
        {
            CalendarOffsetS = startUnixS,
        };
        Patrol.Observe(0, _vehicle.State);
    }

    public Patrol Patrol { get; }

    public PatrolSummary Summary() => _statistics.Summarise(Patrol);

    /// <summary>Runs on until this many rounds are done or this time has come, both counted from the start.</summary>
    /// <exception cref="MissionException">The mission's hours are too short to reach a station.</exception>
    public SimulatedPatrol RunUntil(long rounds = long.MaxValue, double timeS = double.PositiveInfinity, CancellationToken cancel = default)
    {
        if (Patrol.Planner.RangeFault() is { } fault)
        {
            throw fault;
        }

        timeS = Patrol.Planner.Mission.Hours is null ? timeS : Math.Min(timeS, CalendarEndUnixS - Patrol.CalendarOffsetS);
        while (Patrol.Rounds < rounds && Patrol.Planner.Route.Stations.Count > 0)
        {
            cancel.ThrowIfCancellationRequested();
            var (wakeAt, newsAt) = (Math.Min(Patrol.NextWake, timeS), _vehicle.NextNewsAt(Patrol));
            var (eventAt, station) = Patrol.Activity == Activity.Holding ? NextEvent() : (double.PositiveInfinity, null);
            var now = Math.Min(eventAt, Math.Min(wakeAt, newsAt));
            var hasArrived = _vehicle.MoveTo(now);
            if (station is not null && eventAt == now)
            {
                ref var events = ref _events[station.Id];
                events.NextAt = events.Source.NextAfter(now);
                Detect(now, station);
            }
            else if (hasArrived || _vehicle.HasBattery)
            {
                Patrol.Observe(now, _vehicle.State);
            }
            else
            {
                Patrol.Advance(now);
            }

            if (now >= timeS && eventAt != now)
            {
                break;
            }
        }

        return this;
    }

    private void Detect(double now, PatrolStation station)
    {
        // An event may end the visit, and the patrol then needs the charge to decide where to go.
        if (_vehicle.HasBattery && Patrol.Visit!.Rule.Quota > 0)
        {
            Patrol.Observe(now, _vehicle.State);
        }

        Patrol.Detect(now, new Detection(now, station.Name));
    }

    /// <summary>The first event from now on at any station in view.</summary>
    private (double At, PatrolStation? Station) NextEvent()
    {
        (double At, PatrolStation? Station) first = (double.PositiveInfinity, null);
        foreach (var watch in Patrol.Visit!.Watches)
        {
            ref var events = ref _events[watch.Station.Id];
            if (events.NextAt < Patrol.Now)
            {
                events.NextAt = events.Source.NextAfter(Math.BitDecrement(Patrol.Now));
            }

            first = events.NextAt < first.At ? (events.NextAt, watch.Station) : first;
        }

        return first;
    }
}

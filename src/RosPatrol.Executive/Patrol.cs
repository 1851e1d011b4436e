using RosPatrol.Executive.Events;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Safety;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Executive.Visits;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive;

/// <summary>
/// The executive: a deterministic state machine. Inputs and the time go in; orders to the vehicle and reports to the observer come out.
/// It never sleeps, locks or reads a clock. Times are seconds on any clock that does not go back.
/// </summary>
/// <remarks>
/// This part decides whether to patrol. Patrol.Work.cs goes from station to station, Patrol.Battery.cs and Patrol.Sorties.cs say when
/// to turn for home, and each input in Patrol.Inputs.cs ends in <see cref="Decide"/>.
/// </remarks>
public sealed partial class Patrol
{
    private readonly IPatrolObserver _observer;
    private readonly Driver _driver;
    private readonly VisitCycle _visits;
    private readonly BatteryGuard _battery;
    private readonly ReturnLearner _returns;
    private readonly SortieGuard _sorties;
    private readonly LegClock _leg = new();
    private readonly SetAsideList _setAside = new();
    private readonly HoursGate _hours = new();
    private Site _site;
    private VehicleState _vehicle;
    private Position? _start;
    private DockPose? _dock;
    private Control _control;
    private bool _recalledAsBlocked;
    private double _homeRetryAt = double.PositiveInfinity;

    /// <param name="memory">Where an earlier run stopped.</param>
    /// <param name="knownEventIds">Those that an earlier run has counted. The patrol goes on adding to them.</param>
    public Patrol(
        Planner planner,
        IVehicle vehicle,
        IPatrolObserver observer,
        PatrolOptions options,
        PatrolMemory memory = default,
        RecentIds? knownEventIds = null)
    {
        (Planner, Options, _observer) = (planner, options, observer);
        (_control, TakeOverReason, _start) = (memory.Control, memory.Reason, memory.Start);
        _driver = new Driver(vehicle);
        _visits = new VisitCycle(planner, observer, options.EventsDeferred, knownEventIds ?? new RecentIds());
        _battery = new BatteryGuard(memory.LowBattery, memory.LowAt);
        _returns = new ReturnLearner(memory.ReturnFactor);
        _sorties = new SortieGuard(planner);
        (_flight, _dock) = (memory.Flight, memory.Dock);
        _site = new Site(planner.Mission, null);
        if (memory.Target is { } name && planner.Find(name) is { } target && planner.IsInRound(target))
        {
            _visits.StartAt(target, memory.HeldS);
        }
    }

    public Planner Planner { get; }

    public PatrolOptions Options { get; private set; }

    /// <summary>The time of the latest input; NaN before the first.</summary>
    public double Now { get; private set; } = double.NaN;

    /// <summary>What to add to the patrol's time to get Unix time, by which the mission's hours go.</summary>
    public double CalendarOffsetS
    {
        get => _visits.CalendarOffsetS;
        set => _visits.CalendarOffsetS = value;
    }

    /// <summary>Whether a ground robot with no station goes home, as an aircraft always does, and so leaves its last stop to another.</summary>
    public bool IdlesAtHome { get; init; }

    public Activity Activity { get; private set; }

    /// <summary>The visit under way, or the one that a pause has interrupted.</summary>
    public StationVisit? Visit => _visits.Current;

    /// <summary>The goal that the vehicle has now.</summary>
    public Goal? Goal => _driver.Goal;

    public long Rounds => _visits.Rounds;

    public bool IsAtGoal => _vehicle.Located && _vehicle.AtGoal == _driver.Goal?.Id;

    /// <summary>Whether the robot is where it should watch. It is <see cref="Activity.Holding"/> once its sensor is on too.</summary>
    public bool IsAtStation => IsAtGoal && Activity is Activity.Travelling or Activity.Holding;

    /// <summary>Whether the last thing that the vehicle was told is to go home.</summary>
    public bool IsHomeward => _driver.IsHomeward;

    /// <summary>Why the vehicle cannot take the mission, which keeps the patrol waiting until an edit puts it right.</summary>
    public MissionException? Refusal { get; private set; }

    public string? TakeOverReason { get; private set; }

    /// <summary>Places the mission in the vehicle's frame.</summary>
    public MissionFrame Frame => _site.Frame;

    public Position? Home => _site.Home ?? _start;

    public PatrolMemory Memory =>
        new(Visit?.Station.Name, Visit is { } visit ? visit.CreditS + visit.WatchedS : 0, _control, TakeOverReason, _battery.IsLow, _start)
        {
            LowAt = _battery.LowAt,
            ReturnFactor = _returns.Factor,
            Flight = _flight,
            Dock = _dock,
        };

    /// <summary>When to call <see cref="Advance"/> if no other input comes first.</summary>
    public double NextWake => Math.Min(Math.Min(_hours.NextChange, _setAside.NextRelease), Activity switch
    {
        Activity.Holding => Now + _visits.DueInS,
        Activity.Travelling => Now + Math.Max(0, _leg.LeftS),
        _ => _homeRetryAt,
    });

    private Mission Mission => Planner.Mission;

    private bool Flies => _site.Facts is { Flies: true };

    private void PassTime(double now)
    {
        var passedS = now > Now ? now - Now : 0;
        Now = now < Now ? Now : now;
        if (_visits.IsWatching)
        {
            Visit!.WatchedS += passedS;
        }
        else if (Activity == Activity.Travelling)
        {
            _leg.Pass(passedS);
        }
    }

    private void Decide()
    {
        _hours.Update(Now, CalendarOffsetS, Mission.Hours);
        if (Now >= _setAside.NextRelease)
        {
            Regroup(() => _setAside.Release(Now));
        }

        // There is no answer only when a station has been set aside or the sortie has ended, so this ends.
        Activity? activity = null;
        while (activity is null)
        {
            // A vehicle that is waited for is about to be engaged, and must not take off for nothing.
            var hindrance = Hindrance();
            var isSettingOut = hindrance is null || (hindrance == Activity.Waiting && Refusal is null && _vehicle.Located);
            activity = isSettingOut && !ClearLeg() ? null : hindrance is { } reason ? StandBy(reason) : Work();
        }

        if (activity != Activity)
        {
            Activity = activity.Value;
            _observer.ActivityChanged(Now, Activity);
        }
    }

    /// <summary>The weightiest reason not to patrol now.</summary>
    private Activity? Hindrance() => _control switch
    {
        Control.TakenOver => Activity.TakenOver,

        // Not even an inactive node leaves an aircraft to hover until it is empty.
        _ when IsSuspended && !(_battery.IsLow && Flies && _driver.WasEverEngaged) => Activity.Paused,
        _ when _battery.IsLow => Activity.LowBattery,
        Control.Recalled => _recalledAsBlocked && Planner.VisitCount == 0 ? Activity.Blocked : Activity.Recalled,
        Control.Paused => Activity.Paused,
        _ when !_hours.IsOpen => Activity.OffHours,
        _ when Planner.VisitCount == 0 => Mission.Stations.Any(station => station.Enabled) ? Activity.Blocked : Activity.Idle,
        _ when Refusal is not null || !_vehicle.Located || !_vehicle.Ready => Activity.Waiting,
        _ => null,
    };

    private Activity StandBy(Activity hindrance)
    {
        _visits.EndWatch(Now);
        _leg.From = null;
        _legIsCleared &= hindrance == Activity.Waiting;
        if (hindrance == Activity.LowBattery)
        {
            _sorties.Recharging();
        }

        switch (hindrance)
        {
            case Activity.TakenOver:
                _driver.Yield();
                break;
            case Activity.Blocked when Flies && _driver.WasEverEngaged:
                // That a station is due for another try is no reason to take off again.
                (_control, _recalledAsBlocked) = (Control.Recalled, true);
                GoHome();
                return hindrance;
            case Activity.LowBattery or Activity.Recalled or Activity.OffHours:

            // An aircraft with nothing to do must not hover until it is empty.
            case Activity.Idle when (Flies || IdlesAtHome) && _driver.WasEverEngaged:
                GoHome();
                return hindrance;
            case Activity.Waiting when Refusal is null:
                if (_vehicle.Located)
                {
                    _driver.Engage();
                }

                break;
            default:
                _driver.Stop();
                _driver.Disengage();
                break;
        }

        _homeRetryAt = double.PositiveInfinity;
        return hindrance;
    }

    private void GoHome()
    {
        var retry = Now >= _homeRetryAt;
        if (!_driver.IsHomeward || (retry && !IsAtGoal) || (_driver.Goal is null && Home is not null))
        {
            _driver.GoHome(Home, Mission.Travel);
        }

        _homeRetryAt = retry ? double.PositiveInfinity : _homeRetryAt;
        _battery.Rest();
    }
}

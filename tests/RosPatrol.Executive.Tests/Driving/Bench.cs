using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Executive.Visits;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Tests.Driving;

/// <summary>A patrol whose vehicle and time a test moves by hand, with a record of all that comes out.</summary>
internal sealed class Bench : IVehicle, IPatrolObserver
{
    // The paper's appendix example: rates of 1, 2 and 1 an hour, and 0.4 h of travel.
    public const double HoldA = 0.5317630478913439 * 3600;
    public const double HoldB = 0.26588152394567194 * 3600;

    public static readonly Mission Appendix = new()
    {
        Stations = [At("a", 0, 0, 1), At("b", 360, 0, 2), At("c", 360, 480, 1)],
        Travel = new StraightTravel { Speed = 1 },
        Policy = new CyclicSettings(),
        Learning = false,
    };

    private VehicleState _state = new() { Ready = true, Located = true, Position = new Position(-100, 0) };

    public Bench(Mission? mission = null, PatrolOptions? options = null, PatrolMemory memory = default, VehicleFacts? facts = null, bool started = true)
    {
        Patrol = new Patrol(new Planner(mission ?? Appendix), this, this, options ?? new(), memory);
        Patrol.Describe(facts ?? new VehicleFacts(Flies: false));
        if (started)
        {
            Report(state => state);
        }
    }

    public Patrol Patrol { get; }

    public double Now { get; private set; }

    /// <summary>What the vehicle was told: "engage", "stop", "home", or a station's name.</summary>
    public List<string> Orders { get; } = [];

    public List<StationVisit> Visits { get; } = [];

    public List<SeenEvent> Events { get; } = [];

    public List<(string Station, string Reason)> Failures { get; } = [];

    public List<(string From, string To, double Seconds)> Legs { get; } = [];

    public string? Target => Patrol.Goal?.Station;

    public IEnumerable<string> Round => Patrol.Planner.Plan.Visits.Select(visit => visit.Station.Name);

    public static Station At(string name, double x, double y, double? perHour = null) => new(name) { Place = new LocalPlace(x, y), Rate = perHour / 3600 };

    public void Report(Func<VehicleState, VehicleState> change) => Patrol.Observe(Now, _state = change(_state));

    /// <summary>Lets time pass, waking the patrol whenever it has asked for it.</summary>
    public void Wait(double seconds)
    {
        var until = Now + seconds;
        for (var wakes = 0; Patrol.NextWake < until; wakes++)
        {
            Assert.True(wakes < 10_000, "The patrol is in a busy loop.");
            Patrol.Advance(Now = Patrol.NextWake);
        }

        Patrol.Advance(Now = until);
    }

    public void Arrive() => Report(state => state with { AtGoal = Patrol.Goal!.Value.Id, Position = Patrol.Goal.Value.Position });

    public void Drift() => Report(state => state with { AtGoal = 0 });

    /// <summary>Waits for the end of the hold under way.</summary>
    public void Serve() => Wait(Patrol.NextWake - Now);

    /// <summary>Makes whole visits, each after a leg of the given length.</summary>
    public void Visit(int count, double legS = 10)
    {
        for (var visit = 0; visit < count; visit++)
        {
            Wait(legS);
            Arrive();
            Serve();
        }
    }

    public void Edit(params StationChange[] changes) => Patrol.Edit(Now, new StationEdit([.. changes]));

    public DetectionOutcome Detect(double? time = null, string? station = null, string? id = null) => Patrol.Detect(Now, new(time ?? Now, station, id));

    public PatrolStation Station(string name) => Patrol.Planner.Find(name)!;

    void IVehicle.GoTo(in Goal goal) => Orders.Add(goal.Station!);

    void IVehicle.Stop() => Orders.Add("stop");

    void IVehicle.ReturnHome(Goal? home) => Orders.Add("home");

    void IVehicle.Engage() => Orders.Add("engage");

    void IPatrolObserver.VisitEnded(double time, StationVisit visit) => Visits.Add(visit);

    void IPatrolObserver.EventSeen(in SeenEvent seen) => Events.Add(seen);

    void IPatrolObserver.LegFailed(double time, PatrolStation station, string reason, double lostS) => Failures.Add((station.Name, reason));

    void IPatrolObserver.LegTravelled(double time, PatrolStation from, PatrolStation to, double seconds) => Legs.Add((from.Name, to.Name, seconds));
}

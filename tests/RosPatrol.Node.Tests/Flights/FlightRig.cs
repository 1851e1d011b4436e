using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Ros;
using RosPatrol.Vehicles;
using RosPatrol.Vehicles.Autopilots;
using RosPatrol.Vehicles.Tests.StandIns;

namespace RosPatrol.Node.Tests.Flights;

/// <summary>The real executive and the real autopilot logic around a stand-in, on one thread and a clock that the test moves.</summary>
internal sealed class FlightRig : IVehicleListener, IPatrolObserver, IDisposable
{
    public const double StepS = 0.25;

    private readonly FakeTimeProvider _wall = new();
    private readonly Queue<string> _takeOvers = new();
    private readonly Mission _mission;
    private readonly PatrolOptions _options;
    private readonly Permissions _allowed;
    private (RosNode Node, AutopilotVehicle Vehicle, VehicleFeed Feed)? _running;

    public FlightRig(AutopilotKind kind, Mission mission, Permissions allowed, PatrolOptions options)
    {
        (_mission, _allowed, _options) = (mission, allowed, options);
        Autopilot = new FakeAutopilot(kind, _wall) { Battery = 1 };
        Link = new DirectLink(Autopilot, () => TimeSpan.FromSeconds(Now));
    }

    public FakeAutopilot Autopilot { get; }

    public DirectLink Link { get; }

    public double Now { get; private set; }

    public double CalendarOffsetS { get; set; }

    /// <summary>Of the last node, also once that has been killed.</summary>
    public Patrol Patrol { get; private set; } = null!;

    public VehicleReport Report { get; private set; } = new();

    public bool IsRunning => _running is not null;

    public int Stays { get; private set; }

    public string Status => StatusWords.Of(Patrol, Report);

    TimeSpan IVehicleListener.ExecutiveStall => TimeSpan.Zero;

    /// <summary>Starts a node, with what the last one has left in the log.</summary>
    public void Start()
    {
        Kill();
        var memory = Patrol?.Memory ?? default;
        var arguments = RosArguments.Parse(
        [
            "--ros-args", "-p", $"allow_mode_change:={_allowed.ModeChange}", "-p", $"allow_arming:={_allowed.Arming}",
            "-p", $"allow_takeoff:={_allowed.Takeoff}",
        ]);
        var node = new RosNode("patrol", Middleware.InMemory(), arguments, time: _wall);
        var context = new VehicleContext(node, this, NullLogger.Instance, _wall, () => { }) { LastFlight = memory.Flight };
        var vehicle = new AutopilotVehicle(context, VehicleFactory.DefaultFrame, Link);
        Patrol = new Patrol(new Planner(_mission), vehicle, this, _options, memory);
        _running = (node, vehicle, new VehicleFeed(Patrol, flies => flies ? 1 : 0.5));
    }

    public void Kill()
    {
        _running?.Node.Dispose();
        _running = null;
    }

    /// <param name="look">Called when the autopilot has moved on, and the node is about to see it.</param>
    public void Step(Action? look = null)
    {
        Now += StepS;
        _wall.Advance(TimeSpan.FromSeconds(StepS));
        Autopilot.Advance(StepS);
        Link.Sent = Sent.Nothing;
        look?.Invoke();
        if (_running is var (_, vehicle, feed))
        {
            Report = vehicle.Step();
            Patrol.CalendarOffsetS = CalendarOffsetS;
            feed.Describe(Report);
            while (_takeOvers.TryDequeue(out var reason))
            {
                Patrol.TakeOver(Now, reason);
            }

            feed.Observe(Now, Report);
        }
    }

    public void RunUntil(Func<bool> condition, double mostS = 3600)
    {
        for (var end = Now + mostS; !condition(); Step())
        {
            Assert.True(Now < end, $"It never came true. {Status}");
        }
    }

    public void Run(double seconds, Action? eachStep = null)
    {
        for (var end = Now + seconds; Now < end; eachStep?.Invoke())
        {
            Step();
        }
    }

    public void Dispose() => Kill();

    void IVehicleListener.Changed()
    {
    }

    void IVehicleListener.GoalEnded(long goalId, string reason) => Assert.Fail("An autopilot never ends a goal.");

    void IVehicleListener.TakenOver(string reason) => _takeOvers.Enqueue(reason);

    void IPatrolObserver.WatchBegan(double time, Executive.Visits.StationVisit visit) => Stays++;
}

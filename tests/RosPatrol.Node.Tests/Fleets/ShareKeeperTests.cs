using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Missions;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Storage;
using RosPatrol.Testing;

namespace RosPatrol.Node.Tests.Fleets;

/// <summary>Assignments as they reach a real patrol and its log.</summary>
public sealed class ShareKeeperTests : IVehicle, IDisposable
{
    private const string Site = """
        stations: [{name: near, x: 10, y: 0, rate: 6/h}, {name: next, x: 20, y: 0, rate: 9/h}, {name: far, x: 90km, y: 0, rate: 7/h}]
        travel: {speed: 1}
        robots: [{name: a, home: {x: 0, y: 5}}]
        """;

    private readonly ScratchFolder _folder = new();
    private readonly MissionFile _file;
    private readonly LogLock _lock;
    private readonly LogWriter _log;
    private readonly PatrolRecorder _recorder;
    private readonly Patrol _patrol;
    private readonly Membership _membership = new("session", new FleetMemory("a", null, []), 0);
    private readonly ShareKeeper _keeper;
    private Goal? _goal;
    private ulong _serial;

    public ShareKeeperTests()
    {
        var site = MissionFile.Parse(Site, "site", "/");
        _file = site with { Mission = site.Mission.For(site.Mission.Robots[0]).Only(new HashSet<string>()) };
        var start = Resumption.Afresh(_file);
        _lock = new LogLock(_folder.PathOf("a.db"));
        _log = new LogWriter(_lock, PatrolRecorder.RunRow(1, false, start.FileMission, start.FileMission), NullLogger.Instance);
        _recorder = new PatrolRecorder(_log, start.Planner, eventsDeferred: false);
        _patrol = new Patrol(start.Planner, this, _recorder, new PatrolOptions()) { IdlesAtHome = true };
        _patrol.Describe(new VehicleFacts(false));
        _patrol.Observe(1, new VehicleState { Ready = true, Located = true, Position = new Position(0, 0) });
        _keeper = new ShareKeeper(_membership, _recorder, "/", NullLogger.Instance);
    }

    [Fact]
    public void A_station_that_the_robot_must_refuse_is_declined_alone_and_with_none_left_it_goes_home()
    {
        Assign(Site, ["near", "far"]);

        Assert.Equal("near", _goal?.Station);
        Assert.Equal(["far"], _membership.Holding(0, null).Declined);
        Assert.Contains("max_range_m", _keeper.Objection);

        Assign("", []);

        Assert.Equal((null, new Position(0, 5)), (_goal?.Station, _goal?.Position));
    }

    [Fact]
    public void A_site_that_cannot_be_read_puts_the_robot_out_with_no_station()
    {
        Assign(Site, ["near"]);

        Assign(Site.Replace("speed: 1", "speed: 1, map: missing.yaml"), ["near", "next"]);

        Assert.Contains("missing.yaml", _keeper.SiteProblem);
        Assert.Equal((Activity.Idle, 0), (_patrol.Activity, _membership.Stations.Count));
    }

    [Fact]
    public void A_lesson_sets_the_plan_and_survives_a_restart_with_the_stations()
    {
        // A thousand events in ten hours.
        Assign(Site, ["near", "next"], new StationLessonMessage("near", 6, 100, 6, 1000, 36_000, 1, 0, 1000, 400, 36_000));
        _recorder.Commit(_patrol, final: true);
        _log.Dispose();

        var restart = Resumption.From(_lock.LogPath, mayMove: false, _file, NullLogger.Instance);

        Assert.All([_patrol.Planner, restart.Planner], planner => Assert.Equal(100, 3600 * planner.Plan.Stations[0].Demand.Rate, 0.5));
        Assert.Equal(["near", "next"], restart.FleetAs("a", null).Stations);
        Assert.Empty(restart.FleetAs("b", null).Stations);
    }

    public void Dispose()
    {
        _log.Dispose();
        _lock.Dispose();
        _folder.Dispose();
    }

    void IVehicle.GoTo(in Goal goal) => _goal = goal;

    void IVehicle.ReturnHome(Goal? home) => _goal = home;

    void IVehicle.Stop() => _goal = null;

    void IVehicle.Engage()
    {
    }

    private void Assign(string site, string[] stations, params StationLessonMessage[] lessons)
    {
        var assignment = new AssignmentMessage("fleet", ++_serial, "session", 0, 0, stations, [], lessons, new(0, _serial, "", site));
        Assert.True(_membership.Hear(assignment, 0));
        _keeper.Apply(_patrol, 1, assignment);
    }
}

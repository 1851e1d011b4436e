using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Text;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Node.Fleets;

/// <summary>Makes a patrol one robot of a fleet: it takes assignments, and reports. For the executive's thread.</summary>
internal sealed class FleetMember
{
    private readonly Membership _membership;
    private readonly ShareKeeper _share;
    private readonly UnstoredClaims _unstored;
    private readonly PatrolRecorder _recorder;
    private readonly ILogger _logger;
    private readonly Publisher<RobotReportMessage> _reports;
    private readonly Throttle _throttle;
    private readonly double _startedAt = FleetTimes.Now;
    private AssignmentMessage? _arrived;
    private RobotReportMessage? _reported;
    private double _blockedUntil = double.NegativeInfinity;
    private bool _hasStarted;
    private bool _hasNews;
    private bool _missesFleet;

    public FleetMember(RosNode node, Inbox inbox, PatrolRecorder recorder, FleetMemory memory, string missionFolder, double reportHz, ILogger logger)
    {
        (_recorder, _logger, _throttle) = (recorder, logger, new Throttle(TimeSpan.FromSeconds(1 / reportHz)));
        _membership = new Membership(Guid.NewGuid().ToString("N"), memory, _startedAt);
        _share = new ShareKeeper(_membership, recorder, missionFolder, logger);
        _unstored = new UnstoredClaims(memory.Stations);
        _reports = node.CreatePublisher<RobotReportMessage>(Topics.RobotReport, Qos.Default with { Depth = 1 });

        // Each says the whole of what is wanted, so only the latest matters.
        node.Subscribe<AssignmentMessage>(Topics.Assignment, Qos.Default with { Depth = 1 }, assignment =>
        {
            Volatile.Write(ref _arrived, assignment);
            inbox.Changed();
        });
    }

    /// <summary>The robot that a node is, by its namespace; null when the mission is for a single patrol.</summary>
    /// <exception cref="BadInputException">The namespace is no robot's.</exception>
    public static Robot? RobotOf(RosNode node, Mission site) => site.Robots.IsEmpty
        ? null
        : site.Robots.FirstOrDefault(robot => robot.Name == node.FullName.Split('/')[^2]) ?? throw new BadInputException(
            $"the mission is for the robots {Notes.List([.. site.Robots.Select(robot => robot.Name)])}, so this node's namespace must be one of those. "
                + $"End the line with, for example, --ros-args -r __ns:=/{site.Robots[0].Name}");

    /// <summary>Comes before the vehicle's state, so that it does not set out for a station that is no longer the robot's.</summary>
    public void Step(Patrol patrol, double patrolNow)
    {
        var now = FleetTimes.Now;
        if (!_hasStarted)
        {
            _share.Park(patrol, patrolNow);
            _hasStarted = true;
        }

        if (_membership.Advance(now) || _share.DeclineRefused(patrol))
        {
            _share.Apply(patrol, patrolNow, null);
            _hasNews = true;
        }

        if (Interlocked.Exchange(ref _arrived, null) is { } assignment && _membership.Hear(assignment, now))
        {
            _share.Apply(patrol, patrolNow, assignment);
            _hasNews = true;
        }

        NarrateContact(now);
    }

    /// <summary>Comes before the step is committed, and is published after.</summary>
    public void Report(Patrol patrol, NodeOutputs outputs, VehicleReport vehicle, IReadOnlyList<DiagnosticStatus> health)
    {
        // Its stations are taken from a blocked robot, so only time can tell it to try again.
        _blockedUntil = patrol.Activity == Activity.Blocked ? patrol.Now + patrol.Options.SetAsideS : _blockedUntil;
        var outBecause = patrol.Memory.Control switch
        {
            Control.TakenOver => "taken over",
            Control.Recalled => "recalled",
            _ when patrol.IsSuspended => "not active",
            _ => patrol.Now < _blockedUntil ? "blocked" : _share.SiteProblem,
        };
        if (!(_throttle.IsDue() || _hasNews || (outBecause ?? "") != _reported?.Holding.OutBecause))
        {
            return;
        }

        var known = patrol.Planner.Stations.Where(station => station.Station.Enabled || station.WatchedS + station.Events > 0).ToArray();
        _hasNews = false;
        Publish(new(
            _membership.Holding(FleetTimes.Now, outBecause),
            outputs.Status(patrol, vehicle),
            PatrolMessages.ToPoint(OnSite(patrol, vehicle)),
            vehicle.Yaw,
            vehicle.Battery ?? double.NaN,
            [.. health.Where(item => item.Level == DiagnosticLevel.Error).Select(item => item.Message).Concat(_share.Objection is { } why ? [why] : [])],
            outputs.Plan with { Stations = [.. outputs.Plan.Stations.Where(station => station.State != StationState.Disabled)] },
            [.. known.Select(RatesTable.RowOf)],
            [.. known.Select(StationLessonMessage.Of)]));
    }

    /// <summary>Gives everything up as the node shuts down, and leaves it to the shutdown what the vehicle does.</summary>
    public void Leave(Patrol patrol)
    {
        if (_reported is { } last)
        {
            var known = patrol.Planner.Stations.Where(station => station.WatchedS + station.Events > 0).ToArray();
            _membership.Leave();
            _recorder.Keep(_membership.Memory);
            Publish(last with
            {
                Holding = _membership.Holding(FleetTimes.Now, "shut down") with { Leaving = true },
                Plan = last.Plan with { Visits = [], Stations = [] },
                Rates = [.. known.Select(RatesTable.RowOf)],
                Lessons = [.. known.Select(StationLessonMessage.Of)],
            });
        }
    }

    /// <summary>Each autopilot has an origin of its own, so the position is given in the frame in which the site is planned.</summary>
    private static Position? OnSite(Patrol patrol, VehicleReport vehicle) => (vehicle.Position, patrol.Planner.Mission) switch
    {
        ({ } at, { Origin: null, Stations: [{ Place: GeoPlace }, ..] } mission) when vehicle.Origin is { } origin =>
            MissionFrame.ForPlanning(mission).PositionOf(new GeoPlace(origin.ToGeo(at))),
        ({ } at, _) => patrol.Frame.AsWritten(at),
        _ => null,
    };

    private void Publish(RobotReportMessage report)
    {
        _reported = report;
        _recorder.WhenStored(stored => _reports.Publish(report with { Holding = _unstored.Admit(report.Holding, stored) }));
    }

    private void NarrateContact(double now)
    {
        var misses = !_membership.HearsFleet(now) && now > _startedAt + FleetTimes.GraceS;
        if (misses && !_missesFleet)
        {
            var outcome = _membership.Stations.Count == 0 ? "has no station"
                : _membership.LeaseS is null ? "goes on with its stations"
                : "goes on for the rest of its lease";
            _logger.LogWarning("No fleet node is heard. Until one is, the robot {Outcome}.", outcome);
        }
        else if (!misses && _missesFleet)
        {
            _logger.LogInformation("The fleet node is heard.");
        }

        _missesFleet = misses;
    }
}

using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Vehicles;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Lifecycle;
using RosPatrol.Ros;
using RosPatrol.Storage;
using RosPatrol.Vehicles;

namespace RosPatrol.Node;

/// <summary>Puts a patrol together on a ROS node, runs it, and takes it apart again with the vehicle left safe.</summary>
/// <param name="missionPath">Where <paramref name="file"/> is, by which its log is found.</param>
internal sealed class PatrolNode(
    RosNode node, NodeSettings settings, MissionFile file, string missionPath, IReadOnlyList<IPatrolDisplay> displays, ILogger logger) : BackgroundService
{
    public const string Name = "patrol";

    private readonly Inbox _inbox = new();
    private readonly Robot? _robot = FleetMember.RobotOf(node, file.Mission);
    private readonly double? _leaseS = file.Mission.LeaseS;

    /// <summary>How long the executive has been stuck in one step.</summary>
    public TimeSpan Stall => _inbox.ExecutiveStall;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        // A robot of a fleet has no station until it is given some.
        file = _robot is null ? file : file with { Mission = file.Mission.For(_robot).Only(new HashSet<string>()) };

        // The log comes first: a second node that is refused here must not have touched the vehicle.
        // Without its disk the patrol goes on; the writer keeps trying, and reports why it cannot write.
        using var logLock = settings.LogPathFor(missionPath) is { } logPath ? new LogLock(logPath) : null;
        var start = logLock is null ? Resumption.Afresh(file) : Resumption.From(logLock.LogPath, mayMove: logLock.TryTake(), file, logger);
        using var searcher = new TourSearcher(_inbox);
        ChooseOrder(start, searcher);

        var sensor = new SensorSwitch(node, settings.SensorService, _inbox.Changed);
        var vehicle = VehicleFactory.Create(node, _inbox, start.Planner.Mission.Frame, start.Memory, logger);
        LogWriter? log = null;
        try
        {
            WarnOfUnknownParameters();
            log = logLock is null ? null : new LogWriter(logLock, RunRow(start), logger);
            var detector = settings.DetectorTopic.Length == 0 ? null : new DetectorTopic(node, settings.DetectorTopic, _inbox);
            var loop = Assemble(start, vehicle, log, searcher, detector, sensor);
            using var managed = settings.IsManaged ? Manage(loop) : null;
            logger.LogInformation(
                "Patrolling {Stations} in the frame {Frame}, over {Middleware}. {Log}",
                Readable.Count(start.Planner.Stations.Count, "station"),
                vehicle.Frame,
                node.MiddlewareDescription,
                log is null ? "No log is kept." : $"The log is {log.Path}");

            _ = detector?.ListenAsync(stoppingToken);
            await Task.Factory.StartNew(() => loop.Run(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            _inbox.ExecutiveStopped();
            await Task.WhenAll(vehicle.DisposeAsync().AsTask(), sensor.CloseAsync());
            log?.Dispose();
        }
    }

    private ManagedNode Manage(PatrolLoop loop)
    {
        _inbox.Post((patrol, now) => patrol.Suspend(now, true));
        return new ManagedNode(node, loop.Orders.SuspendAsync, () => Stall, logger);
    }

    private Statement RunRow(Resumption start) => PatrolRecorder.RunRow(
        node.Clock.Now.TotalSeconds,
        node.Clock.IsSimulated,
        start.FileMission,
        ReferenceEquals(start.Planner.Mission, file.Mission) ? start.FileMission : MissionWriter.ToYaml(start.Planner.Mission));

    private void ChooseOrder(Resumption start, TourSearcher searcher)
    {
        if (start.Planner.TakeSearch() is not { } search)
        {
            return;
        }

        start.Planner.Adopt(TourSearcher.Glance(search));
        searcher.Start(search);
        try
        {
            start.Planner.CheckLegs();
        }
        catch (MissionException problem)
        {
            Refuse(start, problem);
        }
    }

    private PatrolLoop Assemble(Resumption start, IRosVehicle vehicle, LogWriter? log, TourSearcher searcher, DetectorTopic? detector, SensorSwitch sensor)
    {
        var recorder = new PatrolRecorder(log, start.Planner, settings.Options.EventsDeferred);
        var narrator = new Narrator(logger);
        var feed = displays.Count == 0 ? null : new DisplayFeed(displays);
        var reflex = new Reflex(vehicle, _inbox, TimeProvider.System);
        var patrol = new Patrol(
            start.Planner, reflex, new Observers([recorder, narrator, .. feed?.Observers ?? []]), settings.Options, start.Memory, start.EventIds)
        {
            IdlesAtHome = _robot is not null,
        };
        patrol.Describe(new VehicleFacts(vehicle.Report.Flies ?? false));
        if (patrol.Refusal is { } refusal)
        {
            Refuse(start, refusal);
        }

        var folder = Path.GetDirectoryName(Path.GetFullPath(missionPath))!;
        var updates = new UpdateHandler(node, _inbox, recorder, folder, vehicle.Frame, logger) { IsInFleet = _robot is not null };
        var inputs = new NodeInputs(node, settings, _inbox, updates, vehicle.Frame, logger);
        return new PatrolLoop
        {
            Patrol = patrol,
            Clock = node.Clock,
            Vehicle = vehicle,
            Feed = new VehicleFeed(patrol, settings.ArrivalToleranceM),
            Reflex = reflex,
            Sensor = sensor,
            Orders = new OperatorCommands(node, _inbox, reflex, recorder, logger),
            Inbox = _inbox,
            Updates = updates,
            Searcher = searcher,
            Recorder = recorder,
            Outputs = new NodeOutputs(node, vehicle.Frame, recorder),
            Health = new Health(node, inputs, _inbox, detector, sensor, log, logger),
            Narrator = narrator,
            Displays = feed,
            Member = _robot is null ? null : new(node, _inbox, recorder, start.FleetAs(_robot.Name, _leaseS), folder, settings.FleetReportHz, logger),
        };
    }

    /// <summary>
    /// A fault in the file ends the node.
    /// One that live edits brought can only be mended live, so the node runs and the executive holds back.
    /// </summary>
    private void Refuse(Resumption start, MissionException problem)
    {
        if (ReferenceEquals(start.Planner.Mission, file.Mission))
        {
            throw file.Explain(problem);
        }

        logger.LogError("{Problem}", problem.Message);
    }

    private void WarnOfUnknownParameters()
    {
        foreach (var (name, origin) in node.Parameters.Undeclared)
        {
            var hint = Spelling.Nearest(name, node.Parameters.Names) is { } nearest ? $" Did you mean '{nearest}'?" : "";
            logger.LogWarning("{Origin}: this node and its vehicle have no parameter '{Name}', so it does nothing.{Hint}", origin, name, hint);
        }
    }
}

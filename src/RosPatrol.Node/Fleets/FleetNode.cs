using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Formats.Missions;
using RosPatrol.Formats.Text;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Messages;
using RosPatrol.Ros;
using RosPatrol.Ros.Messages;
using RosPatrol.Vehicles;

namespace RosPatrol.Node.Fleets;

/// <summary>Puts a <see cref="Coordinator"/> on a ROS node. Each robot is an ordinary patrol in a namespace of its name, below this node's.</summary>
internal sealed class FleetNode : BackgroundService
{
    public const string Name = "fleet";

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly Lock _gate = new();
    private readonly RosNode _node;
    private readonly ILogger _logger;
    private readonly Coordinator _fleet;
    private readonly string _folder;
    private readonly Parameter<string[]> _absent;
    private readonly Dictionary<string, RobotReportMessage> _reports = [];
    private readonly Throttle _statusThrottle = new(TimeSpan.FromSeconds(0.5));
    private readonly Throttle _crossingsThrottle = new(TimeSpan.FromSeconds(5));
    private readonly Time _started = Time.FromDateTimeOffset(DateTimeOffset.UtcNow);
    private FleetStatusMessage? _rival;
    private SiteMessage? _reported;
    private string? _crossings;

    /// <exception cref="BadInputException">The mission has no robots, or they cannot serve it.</exception>
    public FleetNode(RosNode node, MissionFile file, string missionPath, ILogger logger)
    {
        (_node, _logger, _folder) = (node, logger, Path.GetDirectoryName(Path.GetFullPath(missionPath))!);
        string[] robots = file.Mission.Robots.IsEmpty
            ? throw new BadInputException($"{missionPath} has no robots. Name them, as in 'robots: [north, south]', and give each robot the same file.")
            : [.. file.Mission.Robots.Select(robot => robot.Name)];
        var parameters = node.Parameters;
        var reviewS = parameters.Declare("review_s", 60.0, "How often the learned rates may lead to a new split, in real seconds.", new() { Range = (1, 1e7) });
        var leastGain = parameters.Declare("least_gain", 0.1, "How much worse than a new split the present one may be.", new() { Range = (0, 100) });
        _absent = parameters.Declare<string[]>("absent", [], "Robots that are switched off, whose stations may move though they are silent.", new()
        {
            Settable = true,
            Validate = names => names.Except(robots).Any() ? $"must name robots of the mission: {Notes.List(robots)}" : null,
        });
        try
        {
            _fleet = new(Guid.NewGuid().ToString("N"), new FleetSite(file.Mission, _folder, logger), reviewS.Value, leastGain.Value, FleetTimes.Now);
        }
        catch (MissionException problem)
        {
            throw file.Explain(problem);
        }

        Commands = new FleetCommands(node, robots);
    }

    /// <summary>Raised several times a second, on the node's own thread.</summary>
    public event Action<FleetSnapshot>? Shown;

    public FleetCommands Commands { get; }

    private string Frame => _fleet.Site.Mission.Frame ?? VehicleFactory.DefaultFrame;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var assignments = _fleet.Contacts.ToDictionary(contact => contact.Robot.Name, contact => Connect(contact.Robot.Name));
        var heartbeat = _node.CreatePublisher<FleetStatusMessage>(Topics.FleetStatus, Qos.Default with { Depth = 1 });
        _node.Subscribe<FleetStatusMessage>(Topics.FleetStatus, Qos.Default, status => Locked(_ => _rival = status.Fleet == _fleet.Id ? _rival : status));
        _logger.LogInformation(
            "Sharing {Stations} among {Robots}, over {Middleware}. RosPatrol does not keep vehicles apart.",
            Readable.Count(_fleet.Site.Mission.Stations.Length, "station"),
            Readable.Count(assignments.Count, "robot"),
            _node.MiddlewareDescription);

        foreach (var (name, origin) in _node.Parameters.Undeclared)
        {
            _logger.LogWarning("{Origin}: the fleet node has no parameter '{Name}', so it does nothing.", origin, name);
        }

        var narrator = new FleetNarrator(_logger);
        (FleetOutputs Outputs, FleetUpdates Updates)? open = null;
        (SplitJob Job, Task<Dictionary<string, string>> Result)? split = null;
        using var timer = new PeriodicTimer(Tick);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            var owners = split?.Result.IsCompleted == true ? await split.Value.Result : null;
            lock (_gate)
            {
                var now = FleetTimes.Now;
                YieldToRival(now);

                // A node that is about to be refused must not have spoken for the fleet.
                open ??= _fleet.IsListening(now) ? null : Open(now, stoppingToken);
                if (owners is not null)
                {
                    _fleet.Sharing.Adopt(split!.Value.Job, owners);
                    split = null;
                }

                var (due, job) = _fleet.Step(now);
                split = job is null ? split : (job, Task.Run(() => job.Run(stoppingToken), CancellationToken.None));
                foreach (var (robot, assignment) in due)
                {
                    assignments[robot].Publish(assignment);
                }

                open?.Updates.Answer(now);
                Report(heartbeat, open?.Outputs, narrator, now);
            }
        }
    }

    private Publisher<AssignmentMessage> Connect(string robot)
    {
        _node.Subscribe<RobotReportMessage>($"{robot}/{Topics.RobotReport}", Qos.Default with { Depth = 1 }, report => Locked(now =>
        {
            if (_fleet.Hear(robot, report.Holding, report.Rates, report.Lessons, now))
            {
                _reports[robot] = report;
            }
        }));
        return _node.CreatePublisher<AssignmentMessage>($"{robot}/{Topics.Assignment}", Qos.Default with { Depth = 1 });
    }

    private (FleetOutputs, FleetUpdates) Open(double now, CancellationToken stopping)
    {
        var (updates, qos) = (new FleetUpdates(_node, _fleet, _folder, Frame, _logger), Qos.Default with { Depth = Inbox.MostUpdates });
        _node.Subscribe<StationUpdateMessage>(Topics.StationUpdates, qos, update => Locked(at => updates.Apply(new(update, []), at)));
        _node.Subscribe<WeightedUpdateMessage>(Topics.WeightedUpdates, qos, update => Locked(at => updates.Apply(update, at)));
        Commands.Listen(stopping);
        _absent.Changed += names => Locked(at => Array.ForEach(names, name => _fleet.CallAbsent(name, at)));
        Array.ForEach(_absent.Value, name => _fleet.CallAbsent(name, now));
        return (new FleetOutputs(_node, Frame), updates);
    }

    /// <summary>Of two fleet nodes, the one that robots follow stays, or else the older.</summary>
    private void YieldToRival(double now)
    {
        (var rival, _rival) = (_rival, null);
        if (rival is not null && Rank(rival.InCharge, rival.Started, rival.Fleet).CompareTo(Rank(_fleet.IsInCharge(now), _started, _fleet.Id)) > 0)
        {
            throw new BadInputException(
                $"another fleet node publishes {_node.ResolveTopic(Topics.FleetStatus)}. Stop that one first, or give this fleet a namespace of its own.");
        }

        static (bool, long, string) Rank(bool isInCharge, Time started, string id) => (isInCharge, -started.TotalNanoseconds, id);
    }

    private void Report(Publisher<FleetStatusMessage> heartbeat, FleetOutputs? outputs, FleetNarrator narrator, double now)
    {
        // What lists every station goes out less often on a large site, but always twice while a newcomer listens.
        var count = _fleet.Site.Mission.Stations.Length;
        var isDue = _statusThrottle.IsDue(Math.Clamp(count / 200.0, 1, 2)) || _reported != _fleet.Site.Message;
        _reported = _fleet.Site.Message;
        if (!isDue && (Shown is null || count > 200))
        {
            return;
        }

        var fleet = FleetSnapshot.Of(_fleet, _reports, now);
        if (_crossingsThrottle.IsDue(Math.Max(1, count / 200.0)))
        {
            _crossings = CrossingWarning.Of(fleet.Site, fleet.Robots.Where(robot => robot.Standing is Standing.Working or Standing.Silent)
                .Select(robot => (robot.Robot, (IReadOnlyList<string>)[.. robot.Report!.Plan.Visits.Select(visit => visit.Station)])));
        }

        fleet = _crossings is null ? fleet : fleet with { Warnings = [.. fleet.Warnings, _crossings] };
        Shown?.Invoke(fleet);
        if (isDue)
        {
            heartbeat.Publish(new(
                _fleet.Id,
                _started,
                _fleet.IsInCharge(now),
                [.. fleet.Robots.Select(robot => new FleetRobotMessage(robot.Robot.Name, robot.Standing, robot.Message, robot.Stations))],
                [.. fleet.Stations.Where(station => station.IsUncovered).Select(station => station.Station.Name)],
                fleet.Warnings));
            outputs?.Publish(fleet);
            narrator.Tell(fleet);
        }
    }

    private void Locked(Action<double> work)
    {
        lock (_gate)
        {
            work(FleetTimes.Now);
        }
    }
}

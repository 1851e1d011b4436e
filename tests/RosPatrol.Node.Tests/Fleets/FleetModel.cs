using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;

namespace RosPatrol.Node.Tests.Fleets;

/// <summary>
/// The real <see cref="Coordinator"/> and robots in virtual time, on a network that loses, delays, repeats and reorders.
/// After every step it checks that no station is patrolled by two robots.
/// </summary>
internal sealed class FleetModel
{
    public const double StepS = 0.25;

    private readonly PriorityQueue<Action, double> _underWay = new();
    private readonly Random _random;
    private readonly Dictionary<string, string> _lastHolders = [];
    private int _fleets;

    public FleetModel(string mission, int seed = 0)
    {
        (File, _random) = (MissionFile.Parse(mission, "site", "/").Mission, new Random(seed));
        Robots = [.. File.Robots.Select(robot => new ModelRobot(robot.Name, File, clockRate: 1 + (0.008 * (_random.NextDouble() - 0.5))))];
        Array.ForEach(Robots, robot => robot.Start());
        StartFleet();
    }

    public Mission File { get; set; }

    public ModelRobot[] Robots { get; }

    /// <summary>Null while the fleet node is down.</summary>
    public Coordinator? Fleet { get; set; }

    public double Now { get; private set; }

    public double Loss { get; set; }

    public double LongestDelayS { get; set; }

    /// <summary>The robots that cannot be heard, and those that cannot hear.</summary>
    public (HashSet<ModelRobot> Mute, HashSet<ModelRobot> Deaf) Cut { get; } = ([], []);

    public Func<SplitJob, Dictionary<string, string>> Split { get; set; } = job => job.Run(CancellationToken.None);

    /// <summary>How often a station has gone from one robot to another.</summary>
    public int Moves { get; private set; }

    public string Shares => string.Join(" | ", Robots.Select(robot => string.Join(' ', robot.Patrols.Order())));

    public bool IsCovered =>
        Fleet!.Site.Mission.Stations.All(station => Robots.Count(robot => robot.Patrols.Contains(station.Name)) == (station.Enabled ? 1 : 0));

    public void StartFleet() => Fleet = new Coordinator($"fleet{++_fleets}", new FleetSite(File, "/", NullLogger.Instance), reviewS: 60, leastGain: 0.1, Now);

    public void ShutDown(ModelRobot robot) => Send(robot, robot.ShutDown());

    public void Partition(ModelRobot robot, bool isCut = true)
    {
        _ = isCut ? Cut.Mute.Add(robot) : Cut.Mute.Remove(robot);
        _ = isCut ? Cut.Deaf.Add(robot) : Cut.Deaf.Remove(robot);
    }

    public FleetModel Run(double seconds)
    {
        for (var end = Now + seconds; Now < end;)
        {
            Step();
        }

        return this;
    }

    /// <returns>How long it took.</returns>
    public double RunUntil(Func<bool> condition, double withinS)
    {
        var began = Now;
        while (!condition())
        {
            Assert.True(Now - began < withinS, $"Not within {withinS} s: {Shares}");
            Step();
        }

        return Now - began;
    }

    private void Step()
    {
        Now += StepS;
        foreach (var robot in Robots)
        {
            robot.Pass(StepS);
            Send(robot, robot.Commit());
        }

        while (_underWay.TryPeek(out _, out var at) && at <= Now)
        {
            _underWay.Dequeue()();
        }

        if (Fleet is { } fleet)
        {
            var (assignments, job) = fleet.Step(Now);
            foreach (var (name, assignment) in assignments)
            {
                var robot = Robots.Single(each => each.Name == name);
                Carry(!Cut.Deaf.Contains(robot), () => robot.Hear(assignment));
            }

            if (job is not null)
            {
                _underWay.Enqueue(() => fleet.Sharing.Adopt(job, Split(job)), Now + (LongestDelayS * _random.NextDouble() / 4));
            }
        }

        var holders = new Dictionary<string, string>();
        foreach (var (robot, station) in Robots.SelectMany(robot => robot.Patrols, (robot, station) => (robot.Name, station)))
        {
            if (!holders.TryAdd(station, robot))
            {
                Assert.Fail($"Two robots patrol {station} at {Now} s: {Shares}");
            }

            Moves += _lastHolders.GetValueOrDefault(station, robot) == robot ? 0 : 1;
            _lastHolders[station] = robot;
        }
    }

    private void Send(ModelRobot robot, (HoldingMessage Holding, StationLessonMessage[] Lessons)? report)
    {
        if (report is var (holding, lessons))
        {
            Carry(!Cut.Mute.Contains(robot), () => Fleet?.Hear(robot.Name, holding, [], lessons, Now));
        }
    }

    private void Carry(bool isConnected, Action arrive)
    {
        for (var copies = LongestDelayS > 0 && _random.Next(10) == 0 ? 2 : 1; copies > 0 && isConnected && _random.NextDouble() >= Loss; copies--)
        {
            _underWay.Enqueue(arrive, Now + (LongestDelayS * Math.Pow(_random.NextDouble(), 4)));
        }
    }
}

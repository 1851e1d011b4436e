using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;
using RosPatrol.Testing;

namespace RosPatrol.EndToEnd.Tests.Harness;

/// <summary>A time in which a robot patrolled a station, in Unix seconds.</summary>
internal sealed record Tenure(string Robot, string Station, double From, double To);

/// <summary>Three robots and their fleet node as real processes, in real time. Who held what is taken from what each robot printed.</summary>
/// <param name="place">Puts a process on the host of this name.</param>
internal sealed partial class Convoy(Field ground, Func<string, ProcessStartInfo, ProcessStartInfo>? place = null)
{
    /// <summary>Three pairs of stations, with a robot's home beside each. The longest way home takes a second.</summary>
    public const string Site = """
        stations:
          - {name: a1, x: 0, y: 0, rate: 3/s}
          - {name: a2, x: 0, y: 10, rate: 3/s}
          - {name: b1, x: 50, y: 0, rate: 3/s}
          - {name: b2, x: 50, y: 10, rate: 3/s}
          - {name: c1, x: 100, y: 0, rate: 3/s}
          - {name: c2, x: 100, y: 10, rate: 3/s}
        travel: {speed: 100}
        hold: {min: 1s}
        robots: [{name: a, home: {x: 0, y: 5}}, {name: b, home: {x: 50, y: 5}}, {name: c, home: {x: 100, y: 5}}]

        """;

    public const string AtHome = "a1 a2 | b1 b2 | c1 c2";
    public const string FleetHost = "fleet";

    public static readonly string[] Names = ["a", "b", "c"];

    private readonly List<(string Robot, Child Process)> _runs = [];
    private readonly Dictionary<Child, double> _endedAt = [];

    public static double Now => (DateTimeOffset.UtcNow - DateTimeOffset.UnixEpoch).TotalSeconds;

    public IEnumerable<Tenure> Tenures =>
        from run in _runs
        let changes = Holds().Matches(run.Process.Error).Select(line => (At: double.Parse(line.Groups[1].Value), Held: line.Groups[2].Captures)).ToArray()
        let end = _endedAt.GetValueOrDefault(run.Process, double.PositiveInfinity)
        from change in changes.Index()
        from station in change.Item.Held
        select new Tenure(run.Robot, station.Value, change.Item.At, change.Index + 1 < changes.Length ? changes[change.Index + 1].At : end);

    public string Shares => string.Join(" | ", Names.Select(robot => string.Join(' ', HeldBy(robot))));

    public string[] HeldBy(params string[] robots) =>
        [.. Tenures.Where(tenure => robots.Contains(tenure.Robot) && double.IsInfinity(tenure.To)).Select(tenure => tenure.Station).Order()];

    public string LogOf(string robot) => ground.Folder.PathOf($"{robot}.db");

    public void StartAll()
    {
        foreach (var robot in Names)
        {
            Start(robot, ["sim-robot", ground.MissionPath, .. Field.RosArgs($"__ns:=/{robot}", "rate_hz:=20"), "-r", "/clock:=clock"]);
            StartRobot(robot);
        }
    }

    public void StartRobot(string robot) =>
        _runs.Add((robot, Start(robot, ["run", ground.MissionPath, .. Field.RosArgs($"__ns:=/{robot}", $"log.path:={LogOf(robot)}")])));

    /// <summary>Learned rates must not move stations while a test counts on where they are.</summary>
    public Child StartFleet(params string[] rules) => Start(FleetHost, ["fleet", ground.MissionPath, .. Field.RosArgs(["least_gain:=100.0", .. rules])]);

    public async Task StopAsync(string robot, Signal signal)
    {
        var (process, askedAt) = (_runs.Last(run => run.Robot == robot).Process, Now);
        await process.StopAsync(signal);

        // A node that shuts down gives up its stations before it ends.
        _endedAt[process] = signal == Signal.Kill ? Now : askedAt;
    }

    /// <summary>Runs a command on a robot's host and in its namespace, or on the fleet node's.</summary>
    public async Task<(int Status, string Text)> RunAsync(string host, params string[] arguments)
    {
        var command = Start(host, [.. arguments, "--timeout", "60s", .. host == FleetHost ? [] : Field.RosArgs($"__ns:=/{host}")]);
        var status = await command.ExitAsync();
        return (status, status == 0 ? command.Output : command.Error);
    }

    /// <summary>The events of each station, as the fleet node has them.</summary>
    public async Task<Dictionary<string, long>> CountsAsync() =>
        JsonElement.Parse((await RunAsync(FleetHost, "station", "list", "--json")).Text).GetProperty("stations").EnumerateArray()
            .ToDictionary(station => station.GetProperty("name").GetString()!, station => station.GetProperty("events").GetInt64());

    public long Logged(string station) => Names.Sum(robot => (long)ground.Query($"SELECT sum(events) FROM visits WHERE station = '{station}'", LogOf(robot)));

    public Task UntilAsync(string shares) => Wait.Until(() => Shares == shares, shares);

    public void AssertNoneWasHeldTwice()
    {
        var tenures = Tenures.ToArray();
        Assert.Empty(
            from one in tenures
            join other in tenures on one.Station equals other.Station
            where one.Robot != other.Robot && one.From < other.To && other.From < one.To
            select (one, other));
    }

    /// <summary>The longest time that any station went without a robot, of the gaps that ended since then.</summary>
    public double LongestGapS(double since) => Tenures.GroupBy(tenure => tenure.Station)
        .Select(station => station.OrderBy(tenure => tenure.From).ToArray())
        .SelectMany(tenures => tenures.Zip(tenures.Skip(1), (before, after) => after.From >= since ? after.From - before.To : 0))
        .DefaultIfEmpty()
        .Max();

    [GeneratedRegex(@"\[([\d.]+)\] \S+ The robot holds (?:no station|(?:'(\w+)'(?:, )?)+)")]
    private static partial Regex Holds();

    private Child Start(string host, string[] arguments) => ground.Own(new Child(place?.Invoke(host, ground.Prepare(arguments)) ?? ground.Prepare(arguments)));
}

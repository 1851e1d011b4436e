using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Node.Tests.Fleets;

/// <summary>Throws faults at a fleet in random order, and has it deal its stations at random, so that hand-overs are always under way.</summary>
public sealed class RandomFleetTests
{
    private const int Happenings = 60;

    [Fact]
    public void No_station_is_ever_held_twice_and_all_are_held_once_the_faults_end()
    {
        var runs = Environment.GetEnvironmentVariable("ROSPATROL_THOROUGH") == "1" ? 600 : 40;
        var moves = 0;

        Assert.All(Enumerable.Range(0, runs), seed => moves += Run(seed));

        TestContext.Current.TestOutputHelper?.WriteLine($"{moves:N0} hand-overs in {runs:N0} runs");
        Assert.InRange(moves, 10 * runs, int.MaxValue);
    }

    private static int Run(int seed)
    {
        var random = new Random(seed);
        var model = new FleetModel(FleetTests.Site + (seed % 2 == 0 ? "lease: 8s" : ""), seed);
        model.Split = job => job.Situation.Movable.Order()
            .Select(station => (station, robots: job.Situation.Robots.Where(robot => !job.Situation.Barred.Contains((robot, station))).Order().ToArray()))
            .Where(choice => choice.robots.Length > 0)
            .ToDictionary(choice => choice.station, choice => choice.robots[random.Next(choice.robots.Length)]);
        for (var happening = 0; happening < Happenings; happening++)
        {
            Happen(model, model.Robots[random.Next(model.Robots.Length)], random);
            model.Run(random.Next(4) == 0 ? 15 * random.NextDouble() : 2 * random.NextDouble());
        }

        (model.Loss, model.LongestDelayS) = (0, 0);
        Array.ForEach(model.Robots, robot => Mend(model, robot));
        model.Run(15);
        if (model.Fleet is null)
        {
            model.StartFleet();
        }

        model.Run(10).RunUntil(() => model.IsCovered, withinS: 30);
        return model.Moves;
    }

    private static void Happen(FleetModel model, ModelRobot robot, Random random)
    {
        Action happening = random.Next(20) switch
        {
            _ when model.Fleet is null && random.Next(2) == 0 => model.StartFleet,
            0 => robot.Kill,
            1 => robot.Start,
            2 when robot.IsRunning => () => model.ShutDown(robot),
            3 => () => model.Fleet = null,
            4 => model.StartFleet,
            5 => () => model.Partition(robot),
            6 => () => model.Cut.Mute.Add(robot),
            7 => () => model.Cut.Deaf.Add(robot),
            8 or 9 => () => robot.Out = robot.Out is null ? "recalled" : null,
            10 => () => robot.LogFails = true,
            11 => () => (model.Loss, model.LongestDelayS) = (0.6 * random.NextDouble(), 15 * random.NextDouble()),
            12 when robot != model.Robots[0] => () => robot.Refuses.Add(model.File.Stations[random.Next(model.File.Stations.Length)].Name),
            13 or 14 when model.Fleet?.IsInCharge(model.Now) == true => () => Edit(model, $"new{random.Next(3)}"),
            _ => () => Mend(model, robot),
        };
        happening();
    }

    private static void Edit(FleetModel model, string station) => model.Fleet!.Site.Edit(new StationEdit(
    [
        model.Fleet.Site.Mission.IndexOf(station) >= 0
            ? new(ChangeKind.Remove, station)
            : new(ChangeKind.Add, station) { Place = new LocalPlace(50, 50), Rate = 0.01 },
    ]));

    private static void Mend(FleetModel model, ModelRobot robot)
    {
        (robot.Out, robot.LogFails) = (null, false);
        model.Partition(robot, isCut: false);
        if (!robot.IsRunning)
        {
            robot.Start();
        }
    }
}

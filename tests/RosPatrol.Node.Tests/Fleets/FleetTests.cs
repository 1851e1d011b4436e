using RosPatrol.Executive.Edits;
using RosPatrol.Executive.Missions;

namespace RosPatrol.Node.Tests.Fleets;

/// <summary>What a fleet does after each kind of fault, and how soon, with the real split.</summary>
public sealed class FleetTests
{
    /// <summary>Three pairs of stations, with a robot's home beside each. The longest way home takes 2 s.</summary>
    internal const string Site = """
        stations:
          - {name: a1, x: 0, y: 0, rate: 3600/h}
          - {name: a2, x: 0, y: 10, rate: 3600/h}
          - {name: b1, x: 100, y: 0, rate: 3600/h}
          - {name: b2, x: 100, y: 10, rate: 3600/h}
          - {name: c1, x: 200, y: 0, rate: 3600/h}
          - {name: c2, x: 200, y: 10, rate: 3600/h}
        travel: {speed: 100}
        robots: [{name: a, home: {x: 0, y: 5}}, {name: b, home: {x: 100, y: 5}}, {name: c, home: {x: 200, y: 5}}]

        """;

    private const string AtHome = "a1 a2 | b1 b2 | c1 c2";

    // Four messages and a split, each of which waits for the model's next step, and the report that begins it.
    private const double HandOverS = 3.5;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_robot_that_is_out_has_its_stations_shared_at_once_with_what_it_learned_and_gets_its_part_back(bool shutsDown)
    {
        var model = Settled();
        var robot = model.Robots[1];

        (shutsDown ? model.ShutDown : (Action<ModelRobot>)(_ => robot.Out = "recalled"))(robot);
        model.RunUntil(() => robot.Patrols.Count == 0 && model.IsCovered, HandOverS);

        Assert.InRange(model.Robots.Single(each => each.Patrols.Contains("b1")).StudiedS("b1"), robot.StudiedS("b1") - FleetModel.StepS, double.MaxValue);
        model.Run(100);
        (shutsDown ? robot.Start : (Action)(() => robot.Out = null))();
        model.RunUntil(() => model.Shares == AtHome, HandOverS + 1);
    }

    [Fact]
    public void Without_a_lease_a_silent_robots_stations_move_only_on_the_operators_word()
    {
        var model = Settled();

        model.Robots[2].Kill();
        Assert.Equal("a1 a2 | b1 b2 | ", model.Run(600).Shares);
        model.Fleet!.CallAbsent("c", model.Now);
        model.RunUntil(() => model.IsCovered, HandOverS);

        // Its log still has its old stations, which it must not take up before the fleet node has had its say.
        model.Robots[2].Start();
        model.RunUntil(() => model.Shares == AtHome, 2 * HandOverS);
    }

    [Fact]
    public void Under_a_lease_they_move_once_the_robot_has_given_them_up_and_had_the_time_to_get_home()
    {
        var model = Settled("lease: 30s");

        model.Partition(model.Robots[2]);

        Assert.InRange(model.RunUntil(() => model.Robots[2].Patrols.Count == 0, 31), 27, 30.5);
        Assert.InRange(model.RunUntil(() => model.IsCovered, 20), 2 + 2, 2 + 2 + HandOverS + 2);
        model.Partition(model.Robots[2], isCut: false);
        model.RunUntil(() => model.Shares == AtHome, HandOverS + 1);
    }

    [Fact]
    public void Robots_go_on_and_even_restart_without_the_fleet_node_and_a_new_one_moves_nothing()
    {
        var model = Settled();
        model.Fleet!.Site.Edit(new StationEdit([new(ChangeKind.Add, "a3") { Place = new LocalPlace(0, 20), Rate = 1 }]));
        var shares = model.Run(HandOverS).Shares;

        model.Fleet = null;
        model.Robots[0].Start();
        Assert.Equal(shares, model.Run(60).Shares);
        model.StartFleet();

        Assert.Equal(shares, model.Run(200).Shares);
        Assert.Contains("a3", shares);
        Assert.Equal(0, model.Moves);
    }

    [Fact]
    public void A_changed_file_wins_where_it_has_changed_and_the_live_edits_stay_elsewhere()
    {
        var model = Settled();
        model.Fleet!.Site.Edit(new StationEdit([new(ChangeKind.Remove, "a1"), new(ChangeKind.Set, "b1") { Weight = 2 }]));
        model.Run(HandOverS);

        model.File = model.File with { Stations = model.File.Stations.SetItem(2, model.File.Stations[2] with { Weight = 1.5 }) };
        model.StartFleet();

        Assert.True(model.Run(10).IsCovered);
        Assert.Equal([("a2", 1), ("b1", 1.5)], model.Fleet.Site.Mission.Stations.Take(2).Select(station => (station.Name, station.Weight)));
    }

    [Fact]
    public void A_new_fleet_node_hands_out_nothing_that_a_robot_which_it_has_not_heard_may_hold()
    {
        var model = Settled();

        model.Partition(model.Robots[2]);
        model.StartFleet();
        model.Run(10).Robots[0].Out = "recalled";

        Assert.Equal(" | a1 a2 b1 b2 | c1 c2", model.Run(600).Shares);
    }

    [Fact]
    public void A_station_that_one_robot_declines_goes_to_another()
    {
        var model = new FleetModel(Site);

        model.Robots[0].Refuses.Add("a1");

        Assert.True(model.Run(10).IsCovered);
        Assert.DoesNotContain("a1", model.Robots[0].Patrols);
    }

    [Theory]
    [InlineData(1.05, 1000, false)]
    [InlineData(2, 1, false)]
    [InlineData(30, 1000, true)]
    public void Rates_move_stations_only_for_a_gain_that_is_large_and_sure(double factor, double events, bool moves)
    {
        var (model, random) = (Settled(), new Random(1));

        // Either one station proves far quieter, or all estimates swing about the truth.
        foreach (var robot in model.Robots)
        {
            robot.Estimate = station => (3600 / Math.Pow(factor, moves ? station.Name == "a1" ? 1 : 0 : (2 * random.NextDouble()) - 1), events);
        }

        Assert.True(model.Run(900).IsCovered);
        Assert.Equal(moves, model.Moves > 0);
        Assert.Equal(moves, model.Robots.Any(robot => robot.Patrols.SetEquals(["a1"])));
        Assert.InRange(model.Moves, 0, 6);
    }

    private static FleetModel Settled(string more = "")
    {
        var model = new FleetModel(Site + more).Run(10);
        Assert.Equal(AtHome, model.Shares);
        return model;
    }
}

using RosPatrol.Executive.Missions;
using RosPatrol.Formats.Missions;
using RosPatrol.Testing;

namespace RosPatrol.Formats.Tests.Missions;

/// <summary>An empty room of 20 by 10 m, and a mask on a grid of its own that keeps the robot out of x 9 to 11 below y 8.</summary>
public sealed class MappedMissionTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public MappedMissionTests()
    {
        WriteMap("room", 200, 100, 0.1, "0, 0, 0", (_, _) => false);
        WriteMap("zones", 4, 9, 1, "8, 0, 0", (x, y) => x is 1 or 2 && y < 8);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Legs_go_round_a_keepout_zone_without_the_berth_that_a_wall_gets()
    {
        Assert.Equal(2 * 10, TravelS(Load("x: 15, y: 2", keepout: null)), 0.01);
        Assert.Equal(2 * ((2 * double.Hypot(4, 6)) + 2), TravelS(Load("x: 15, y: 2")), 0.5);
        Assert.Equal(2 * 3.95, TravelS(Load("x: 8.95, y: 2")), 0.01);
    }

    [Fact]
    public void A_station_in_a_zone_is_refused_with_its_line()
    {
        var refusal = Assert.Throws<BadInputException>(() => TravelS(Load("x: 10, y: 2"))).Message;

        Assert.Matches(@"3: Station 'b' at \(10, 2\) is in a keepout zone", refusal);
    }

    [Fact]
    public void The_yaw_of_an_origin_turns_neither_map_and_gets_a_note()
    {
        var level = Load("x: 15, y: 2");
        WriteMap("room", 200, 100, 0.1, "0, 0, 1.57", (_, _) => false);
        WriteMap("zones", 4, 9, 1, "8, 0, -0.4", (x, y) => x is 1 or 2 && y < 8);
        var turned = Load("x: 15, y: 2");

        Assert.Empty(level.Assumptions);
        Assert.Equal(TravelS(level), TravelS(turned));
        Assert.Collection(
            turned.Assumptions, note => Assert.Contains("room.yaml: the yaw of 1.57", note), note => Assert.Contains("zones.yaml: the yaw of -0.4", note));
    }

    [Fact]
    public void A_mask_that_forbids_nothing_gets_a_note() => Assert.Contains("out of nowhere", Assert.Single(Load("x: 15, y: 2", "room.yaml").Assumptions));

    [Fact]
    public void The_mask_is_written_back_and_a_stored_mission_does_without_it()
    {
        var mission = Load("x: 15, y: 2").Mission;
        Assert.Contains("keepout: zones.yaml", MissionWriter.ToYaml(mission, _folder.Root));

        File.Delete(_folder.PathOf("zones.pgm"));
        Assert.Equal(_folder.PathOf("zones.yaml"), MissionFile.ParseStored(MissionWriter.ToYaml(mission), "log", "/").MissingMapFile);
        Assert.Contains("zones.pgm", Assert.Throws<BadInputException>(() => Load("x: 15, y: 2")).Message);
    }

    [Fact]
    public void A_place_to_look_at_is_written_back()
    {
        var mission = Load("x: 15, y: 2, look_at: {x: 16, y: 3}").Mission;

        Assert.Equal(new LocalPlace(16, 3), MissionFile.Parse(MissionWriter.ToYaml(mission), "copy", "/").Mission.Stations[1].LookAt);
    }

    [Theory]
    [InlineData("look_at: {x: 1, y: 1}, yaw: 90deg", "keep one")]
    [InlineData("look_at: {x: 15, y: 2}", "own position")]
    [InlineData("look_at: {lat: 47, lon: 8}", "origin")]
    [InlineData("look_at: {x: 1}", "'y'")]
    public void A_place_to_look_at_that_gives_no_one_heading_is_refused(string keys, string cause) =>
        Assert.Contains(cause, Assert.Throws<BadInputException>(() => Load($"x: 15, y: 2, {keys}")).Message);

    private static double TravelS(MissionFile file) => file.Plan(cancellation: TestContext.Current.CancellationToken).Route.TravelS;

    private MissionFile Load(string second, string? keepout = "zones.yaml") => MissionFile.Load(_folder.Write("mission.yaml", $$"""
        stations:
          - {name: a, x: 5, y: 2}
          - {name: b, {{second}}}
        travel: {speed: 1, robot_radius: 0.5, map: room.yaml{{(keepout is null ? "" : $", keepout: {keepout}")}}}
        """));

    private void WriteMap(string name, int width, int height, double resolution, string origin, Func<int, int, bool> isBlack)
    {
        var pixels = Enumerable.Range(0, width * height).Select(pixel => isBlack(pixel % width, height - 1 - (pixel / width)) ? 0 : 254);
        _folder.Write($"{name}.pgm", $"P2 {width} {height} 255 {string.Join(' ', pixels)}");
        _folder.Write($"{name}.yaml", $"image: {name}.pgm\nresolution: {resolution}\norigin: [{origin}]\nnegate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.25");
    }
}

using RosPatrol.Executive.Missions;

namespace RosPatrol.Tests.Import;

/// <summary>A letter is a waypoint at a place of its own, and anything else a command with its first two parameters.</summary>
public sealed class MissionFlowTests : ImportTest
{
    private static readonly Dictionary<string, int> Commands = new[]
    {
        ("takeoff", 22), ("land", 21), ("return", 20), ("forever", 17), ("jump", 177), ("landing", 189), ("path", 188), ("tag", 600), ("goto", 601),
    }.ToDictionary();

    [Theory]
    [InlineData("tag:7 a b goto:7:-1 c", "ab")]
    [InlineData("a goto:5:-1 b tag:5 c", "ac")]
    [InlineData("jump:4:-1 a return b c jump:2:-1", "bca")]
    [InlineData("a b jump:1:3 c", "abc")]
    [InlineData("a jump:4:0 b c", "abc")]
    [InlineData("a jump:4:2 b c jump:1:-1 d", "acb")]
    [InlineData("a b land c", "ab")]
    [InlineData("a land takeoff b", "ab")]
    [InlineData("a b forever c", "ab")]
    [InlineData("a b landing c d land", "ab")]
    [InlineData("a b path c landing d land", "ab")]
    [InlineData("a path b jump:1:-1 landing c land", "ab")]
    [InlineData("jump:5:-1 landing c land a b jump:2:1", "ab")]
    [InlineData("a b c b jump:2:-1", "abc")]
    [InlineData("a b b c a", "abc")]
    [InlineData("a jump:2:-1 b", "a")]
    public void The_stations_are_where_the_vehicle_would_go(string items, string expected) =>
        Assert.Equal(expected, string.Concat(Import(Waypoints(items)).Stations.Select(Letter)));

    [Theory]
    [InlineData("a jump:9:-1", "line 4: this jump goes to item 9")]
    [InlineData("a goto:9:-1 tag:8", "line 4: this jump goes to tag 9")]
    public void A_jump_to_nowhere_is_refused(string items, string cause) => Run(Waypoints(items)).AssertRefused(cause);

    private static char Letter(Station station) => (char)Math.Round((((GeoPlace)station.Place!).Point.Latitude - 46) * 1000);

    private static string Waypoints(string items) => "QGC WPL 110\n0 0 0 16 0 0 0 0 46 7 500 1\n" + string.Concat(
        from item in items.Split(' ').Index()
        let words = $"{item.Item}:0:0".Split(':')
        select words[0] is [var letter]
            ? $"{item.Index + 1} 0 3 16 0 0 0 0 {46 + (letter / 1000.0)} 7 30 1\n"
            : $"{item.Index + 1} 0 3 {Commands[words[0]]} {words[1]} {words[2]} 0 0 0 0 0 1\n");
}

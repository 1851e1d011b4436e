using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Charts;

/// <param name="Route">The stations that it stops at, in order.</param>
internal sealed record MapRobot(string Name, Place? Home, IReadOnlyList<string> Route);

/// <summary>A <see cref="SiteMap"/> with a route and a home for each robot, in that robot's colour.</summary>
internal sealed class FleetMap
{
    private static readonly Colour[] Colours = [Colour.Blue, Colour.Orange, Colour.Green, Colour.Pink, Colour.Sky, Colour.Red];

    private readonly IReadOnlyList<MapRobot> _robots;
    private readonly MissionFrame _frame;
    private readonly DetourCache? _ways;

    /// <param name="ways">Null where legs are straight.</param>
    public FleetMap(Mission site, IReadOnlyList<MapStation> stations, IReadOnlyList<MapRobot> robots, DetourCache? ways)
    {
        (_robots, _frame, _ways) = (robots, MissionFrame.ForPlanning(site), ways);
        Site = new SiteMap(site, _frame, null, stations, [], null, robots.Select(robot => _frame.PositionOf(robot.Home)).OfType<Position>());
    }

    public SiteMap Site { get; }

    public static Colour ColourOf(int robot) => Colours[robot % Colours.Length];

    /// <summary>A robot's name behind its colour.</summary>
    public static Markup Label(string name, int robot) => $"""<i class="swatch {ColourOf(robot)}"></i><bdi>{name}</bdi>""";

    /// <summary>What lies under the stations.</summary>
    public Markup Routes()
    {
        Position[][] stops = [.. _robots.Select(robot => robot.Route.Select(Site.PlaceOf).OfType<Position>().ToArray())];
        (Position From, Position To)[] legs = [.. stops.SelectMany(route => route.Select((stop, index) => (stop, route[(index + 1) % route.Length])))];
        var ways = new Queue<IReadOnlyList<Position>>(Site.IsToScale && _ways is not null ? _ways.Along(legs) : legs.Select(leg => new[] { leg.From, leg.To }));
        var map = new Markup();
        foreach (var (index, robot) in _robots.Index())
        {
            map.Add(Site.View.Outline($"route owned {Markup.Of($"{ColourOf(index)}")}", [.. stops[index].SelectMany(_ => ways.Dequeue().Skip(1))]));
            map.Add(Site.IsToScale && _frame.PositionOf(robot.Home) is { } home
                ? Site.View.Pin(home, $"""<path class="home owned {ColourOf(index)}" d="M0-8 8 0H5V7H-5V0H-8Z"><title>Home of {robot.Name}</title></path>""")
                : new Markup());
        }

        return $"""<svg aria-hidden="true">{map}</svg>""";
    }

    /// <param name="size">What the size of a dot stands for.</param>
    public Markup Legend(string size) => $"""
        {_robots.Select((robot, index) => Widgets.Key(ColourOf(index), $"""<circle fill="currentColor" cx="10" cy="6" r="5.5"/>""", robot.Name))}
        {Widgets.Key(Colour.Grey, $"""<circle class="station out" cx="10" cy="6" r="4.5"/>""", $"No robot. Dots are sized by {size}")}
        """;
}

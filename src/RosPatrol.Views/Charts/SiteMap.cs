using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Charts;

/// <param name="At">Null when the station has no position.</param>
/// <param name="Weight">Sets the area of its dot.</param>
/// <param name="Detail">Follows the name when the dot is pointed at.</param>
internal sealed record MapStation(string Name, Position? At, double Weight, string Detail, bool InRound = true)
{
    /// <summary>Its robot's, in a fleet.</summary>
    public Colour? Colour { get; init; }
}

/// <summary>The stations and their route, from above. Stations that have no positions are drawn on a ring, in order.</summary>
internal sealed class SiteMap
{
    private const int MostLabelled = 40;
    private const int MostDots = 3000;

    private readonly MapStation[] _stations;
    private readonly Dictionary<string, Position> _places;
    private readonly IReadOnlyList<Position>[] _legs;
    private readonly Position[] _fence;
    private readonly Position? _home;
    private readonly OccupancyGrid? _keepout;
    private readonly double _heaviest;

    /// <param name="route">The stations stopped at, in order.</param>
    /// <param name="ways">Null where legs are straight.</param>
    /// <param name="alsoInView">Further places that the map must hold.</param>
    public SiteMap(
        Mission mission,
        MissionFrame frame,
        Position? home,
        IReadOnlyList<MapStation> stations,
        IReadOnlyList<string> route,
        DetourCache? ways,
        IEnumerable<Position>? alsoInView = null)
    {
        IsToScale = stations.Count == 0 || stations.Any(station => station.At is not null);
        _places = IsToScale
            ? stations.Where(station => station.At is not null).ToDictionary(station => station.Name, station => station.At!.Value)
            : Ring([.. route.Union(stations.Select(station => station.Name))]);
        _stations = [.. stations.Where(station => _places.ContainsKey(station.Name)).OrderByDescending(station => station.Weight).Take(MostDots)];
        _heaviest = _stations.FirstOrDefault()?.Weight ?? 0;
        Position[] stops = [.. route.Select(PlaceOf).OfType<Position>()];
        (Position From, Position To)[] legs = [.. stops.Select((stop, index) => (stop, stops[(index + 1) % stops.Length]))];
        _legs = IsToScale && ways is not null ? ways.Along(legs) : [.. legs.Select(leg => new[] { leg.From, leg.To })];
        _fence = IsToScale ? [.. (mission.Geofence?.Polygon ?? []).Select(frame.PositionOf).OfType<Position>()] : [];
        _home = IsToScale ? home : null;
        Grid = IsToScale ? (mission.Travel as MapTravel)?.Grid : null;
        _keepout = IsToScale ? (mission.Travel as MapTravel)?.Keepout?.Grid : null;

        // The whole fence and the whole building are shown, unless that would leave the stations a speck.
        Position[] needed = [.. _places.Values, .. _legs.SelectMany(leg => leg), .. _home is { } at ? [at] : Array.Empty<Position>(), .. alsoInView ?? []];
        var (close, whole) = (MapView.Around(needed), MapView.Around([.. needed, .. _fence, .. Grid is null ? [] : GridPicture.FreeCorners(Grid)]));
        View = whole.Width < 2.5 * close.Width ? whole : close;
    }

    public bool IsToScale { get; }

    public MapView View { get; }

    public OccupancyGrid? Grid { get; }

    public Position? PlaceOf(string station) => _places.TryGetValue(station, out var at) ? at : null;

    /// <summary>What lies under the stations, and seldom changes. It gives the map its shape.</summary>
    public Markup Ground() => $"""
        <svg class="ground" style="aspect-ratio:{View.Width / View.Height:0.####}">
        {(IsToScale ? View.Graticule() : null)}{(Grid is null ? null : GridPicture.Of(Grid, View))}
        <g class="keepout">{(_keepout is null ? null : GridPicture.Of(_keepout, View))}</g></svg>
        """;

    public Markup Stations()
    {
        var few = _stations.Length <= MostLabelled;
        var map = Markup.Of($"{View.Outline("fence", _fence)}{View.Outline(few ? "route" : "route thin", _legs.SelectMany(leg => leg.Skip(1)))}");
        if (few)
        {
            map.Add($"{_legs.Select(Arrow)}");
        }

        if (_home is { } home)
        {
            map.Add(View.Pin(home, $"""<path class="home" d="M0-8 8 0H5V7H-5V0H-8Z"><title>Home</title></path>"""));
        }

        foreach (var station in _stations)
        {
            var at = _places[station.Name];
            var kind = station.Colour is { } colour ? Markup.Of($" owned {colour}") : Markup.Of($"{(station.InRound ? "" : " out")}");
            map.Add($"""
                <circle class="station{kind}" cx="{View.Across(at.X)}%" cy="{View.Down(at.Y)}%"
                r="{Radius(station):0.#}"><title>{station.Name}: {station.Detail}</title></circle>
                """);
        }

        var labels = few ? MapLabels.Of(View, [.. _stations.Select(station => (station.Name, _places[station.Name], Radius(station)))]) : null;
        return $"""<svg role="img" aria-label="Map of the stations and the route">{map}{labels}</svg>""";
    }

    /// <summary>A ring around one station, with its name where the map has none.</summary>
    public Markup Highlight(string name)
    {
        if (PlaceOf(name) is not { } at)
        {
            return new Markup();
        }

        var radius = 5 + _stations.Where(station => station.Name == name).Select(Radius).FirstOrDefault();
        var label = _stations.Length > MostLabelled ? Axis.Shorten(name) : "";
        return $"""<svg>{View.Pin(at, $"""<circle class="target" r="{radius}"/><text class="name" y="{-radius - 9}">{label}</text>""")}</svg>""";
    }

    /// <param name="size">What the size of a dot stands for.</param>
    public IEnumerable<Markup> Legend(string size)
    {
        yield return Widgets.Key(Colour.Blue, $"""<circle class="station" cx="10" cy="6" r="5.5"/>""", $"Station, sized by {size}");
        if (_stations.Any(station => !station.InRound))
        {
            yield return Widgets.Key(Colour.Grey, $"""<circle class="station out" cx="10" cy="6" r="4.5"/>""", "Not in the round");
        }

        var route = IsToScale ? "Route" : "Order of visits, not to scale";
        yield return Widgets.Key(Colour.Blue, $"""<path class="route" d="M0 6H20"/>""", route);
        if (_home is not null)
        {
            yield return Widgets.Key(Colour.Grey, $"""<path class="home" d="M10 0 16 6H14V12H6V6H4Z"/>""", "Home");
        }

        if (_fence.Length > 0)
        {
            yield return Widgets.Key(Colour.Red, $"""<path class="fence" d="M0 6H20"/>""", "Geofence");
        }
    }

    private static Dictionary<string, Position> Ring(string[] names) => names
        .Select((name, index) => (name, turn: Math.Tau * index / names.Length))
        .ToDictionary(each => each.name, each => new Position(140 * Math.Sin(each.turn), 100 * Math.Cos(each.turn)));

    /// <summary>An arrowhead on the longest stretch of a leg, if there is room for one.</summary>
    private Markup? Arrow(IReadOnlyList<Position> leg)
    {
        var (from, to) = leg.Zip(leg.Skip(1)).MaxBy(stretch => stretch.First.GroundDistanceTo(stretch.Second));
        var turn = double.RadiansToDegrees(Math.Atan2(from.Y - to.Y, to.X - from.X));

        // Off the middle, so that the two directions of one stretch do not share a spot.
        var at = new Position(double.Lerp(from.X, to.X, 0.58), double.Lerp(from.Y, to.Y, 0.58));
        return from.GroundDistanceTo(to) > View.Width / 12 ? View.Pin(at, $"""<path class="arrow" d="M-4-5 3 0-4 5" transform="rotate({turn})"/>""") : null;
    }

    private double Radius(MapStation station)
    {
        var largest = Math.Clamp(60 / Math.Sqrt(_stations.Length), 2, 12);
        return largest * Math.Max(0.42, _heaviest > 0 && double.IsFinite(_heaviest) ? Math.Sqrt(station.Weight / _heaviest) : 1);
    }
}

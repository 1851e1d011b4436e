using RosPatrol.Executive.Missions;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Charts;

/// <param name="At">Null when the station has no position.</param>
/// <param name="Weight">Sets the area of its dot.</param>
/// <param name="Detail">Follows the name when the dot is pointed at.</param>
internal sealed record MapStation(string Name, Position? At, double Weight, string Detail, bool InRound = true);

/// <summary>The stations and their route, from above. Stations that have no positions are drawn on a ring, in order.</summary>
internal sealed class SiteMap
{
    private const int MostLabelled = 40;
    private const int MostDots = 3000;
    private const double LabelHeight = 15;

    // The least widths, in pixels, at which page.css shows each set of labels.
    private const int NarrowMap = 300;
    private const int WideMap = 520;

    private readonly MapStation[] _stations;
    private readonly Dictionary<string, Position> _places;
    private readonly Position[] _route;
    private readonly Position[] _fence;
    private readonly Position? _home;
    private readonly double _heaviest;

    /// <param name="route">The stations stopped at, in order.</param>
    public SiteMap(Mission mission, MissionFrame frame, Position? home, IReadOnlyList<MapStation> stations, IReadOnlyList<string> route)
    {
        IsToScale = stations.Count == 0 || stations.Any(station => station.At is not null);
        _places = IsToScale
            ? stations.Where(station => station.At is not null).ToDictionary(station => station.Name, station => station.At!.Value)
            : Ring([.. route.Union(stations.Select(station => station.Name))]);
        _stations = [.. stations.Where(station => _places.ContainsKey(station.Name)).OrderByDescending(station => station.Weight).Take(MostDots)];
        _heaviest = _stations.FirstOrDefault()?.Weight ?? 0;
        _route = [.. route.Select(PlaceOf).OfType<Position>()];
        _fence = IsToScale ? [.. (mission.Geofence?.Polygon ?? []).Select(frame.PositionOf).OfType<Position>()] : [];
        _home = IsToScale ? home : null;
        Grid = IsToScale ? (mission.Travel as MapTravel)?.Grid : null;

        // The whole fence and the whole building are shown, unless that would leave the stations a speck.
        Position[] needed = [.. _places.Values, .. _home is { } at ? [at] : Array.Empty<Position>()];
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
        {(IsToScale ? View.Graticule() : null)}{(Grid is null ? null : GridPicture.Of(Grid, View))}</svg>
        """;

    public Markup Stations()
    {
        var few = _stations.Length <= MostLabelled;
        var map = Markup.Of($"{View.Outline("fence", _fence)}{View.Outline(few ? "route" : "route thin", _route)}");
        foreach (var (from, to) in few ? _route.Zip(_route.Skip(1).Append(_route.FirstOrDefault())) : [])
        {
            if (_route.Length > 2 && from.GroundDistanceTo(to) > View.Width / 12)
            {
                var turn = double.RadiansToDegrees(Math.Atan2(from.Y - to.Y, to.X - from.X));
                map.Add(At(new Position((from.X + to.X) / 2, (from.Y + to.Y) / 2), $"""<path class="arrow" d="M-4-5 3 0-4 5" transform="rotate({turn})"/>"""));
            }
        }

        if (_home is { } home)
        {
            map.Add(At(home, $"""<path class="home" d="M0-8 8 0H5V7H-5V0H-8Z"><title>Home</title></path>"""));
        }

        foreach (var station in _stations)
        {
            var at = _places[station.Name];
            map.Add($"""
                <circle class="{(station.InRound ? "station" : "station out")}" cx="{View.Across(at.X)}%" cy="{View.Down(at.Y)}%" r="{Radius(station):0.#}"><title>{station.Name}: {station.Detail}</title></circle>
                """);
        }

        return $"""<svg role="img" aria-label="Map of the stations and the route">{map}{(few ? [Labels("narrow", NarrowMap), Labels("wide", WideMap)] : Array.Empty<Markup>())}</svg>""";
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
        return $"""<svg>{At(at, $"""<circle class="target" r="{radius}"/><text class="name" y="{-radius - 9}">{label}</text>""")}</svg>""";
    }

    /// <param name="size">What the size of a dot stands for.</param>
    public IEnumerable<Markup> Legend(string size)
    {
        yield return Blocks.Key(Colour.Blue, $"""<circle class="station" cx="10" cy="6" r="5.5"/>""", $"Station, sized by {size}");
        if (_stations.Any(station => !station.InRound))
        {
            yield return Blocks.Key(Colour.Grey, $"""<circle class="station out" cx="10" cy="6" r="4.5"/>""", "Not in the round");
        }

        var route = !IsToScale ? "Order of visits, not to scale" : Grid is null ? "Route" : "Order of visits";
        yield return Blocks.Key(Colour.Blue, $"""<path class="route" d="M0 6H20"/>""", route);
        if (_home is not null)
        {
            yield return Blocks.Key(Colour.Grey, $"""<path class="home" d="M10 0 16 6H14V12H6V6H4Z"/>""", "Home");
        }

        if (_fence.Length > 0)
        {
            yield return Blocks.Key(Colour.Red, $"""<path class="fence" d="M0 6H20"/>""", "Geofence");
        }
    }

    private static Dictionary<string, Position> Ring(string[] names) => names
        .Select((name, index) => (name, turn: Math.Tau * index / names.Length))
        .ToDictionary(each => each.name, each => new Position(140 * Math.Sin(each.turn), 100 * Math.Cos(each.turn)));

    private Markup At(Position at, Markup shapes) => $"""<svg x="{View.Across(at.X)}%" y="{View.Down(at.Y)}%">{shapes}</svg>""";

    private double Radius(MapStation station)
    {
        var largest = Math.Clamp(60 / Math.Sqrt(_stations.Length), 2, 12);
        return largest * Math.Max(0.42, _heaviest > 0 && double.IsFinite(_heaviest) ? Math.Sqrt(station.Weight / _heaviest) : 1);
    }

    /// <summary>Each name on the first side of its dot where it covers nothing, on a map this wide.</summary>
    private Markup Labels(string style, double width)
    {
        var height = width * View.Height / View.Width;
        var dots = _stations.Select(station => (station, At: _places[station.Name], Radius: Radius(station))).ToArray();
        var taken = dots.Select(dot => Around(dot.At, 0, 0, dot.Radius, dot.Radius)).ToList();
        var labels = new Markup();
        foreach (var (station, at, radius) in dots)
        {
            var name = Axis.Shorten(station.Name);
            var (half, up) = (Chart.LetterWidth * name.Length / 2, radius + 14);
            // Outwards first, since the route mostly runs inside.
            var outwards = View.Down(at.Y) < 50 ? -up : up;
            foreach (var (dx, dy) in new[] { (0, outwards), (0, -outwards), (radius + 8 + half, 0), (-radius - 8 - half, 0.0) })
            {
                var box = Around(at, dx, dy, half, LabelHeight / 2);
                if (box.X0 > 0 && box.X1 < width && box.Y0 > 0 && box.Y1 < height - (IsToScale ? LabelHeight : 0)
                    && !taken.Any(other => box.X0 < other.X1 && other.X0 < box.X1 && box.Y0 < other.Y1 && other.Y0 < box.Y1))
                {
                    taken.Add(box);
                    labels.Add(At(at, $"""<text class="name" x="{dx}" y="{dy + 4}">{name}</text>"""));
                    break;
                }
            }
        }

        return $"""<g class="{style}">{labels}</g>""";

        Box Around(Position at, double dx, double dy, double halfWidth, double halfHeight)
        {
            var (x, y) = ((View.Across(at.X) * width / 100) + dx, (View.Down(at.Y) * height / 100) + dy);
            return new Box(x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight);
        }
    }
}

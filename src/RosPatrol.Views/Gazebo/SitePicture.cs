using RosPatrol.Executive;
using RosPatrol.Formats.Units;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Gazebo;

/// <summary>What the patrol last published.</summary>
/// <param name="Seen">The events counted at each station.</param>
/// <param name="JustSeen">How many of them are news.</param>
internal sealed record PatrolNews(
    PlanMessage Plan, StatusMessage? Status, IReadOnlyDictionary<string, ulong> Seen, IReadOnlyDictionary<string, int> JustSeen, double? Charge);

/// <summary>A patrol as shapes on the ground, each under a name that it keeps from one picture to the next.</summary>
internal sealed class SitePicture
{
    // More could not be read from where all are in view.
    public const int MostStations = 100;

    private const int LongestName = 20;

    private static readonly Colour White = new(1, 1, 1);
    private static readonly Colour Pale = new(0.75, 0.85, 0.7);
    private static readonly Colour Dark = new(0.08, 0.1, 0.12);
    private static readonly Colour Blue = new(0, 0.45, 0.75);
    private static readonly Colour Orange = new(1, 0.55, 0);
    private static readonly Colour Grey = new(0.5, 0.5, 0.5);
    private static readonly Colour Yellow = new(1, 0.95, 0.1);

    private readonly PatrolNews _news;

    public SitePicture(PatrolNews news)
    {
        _news = news;
        PlanStationMessage[] stations = [.. news.Plan.Stations.Where(station => double.IsFinite(station.Position.X)).Take(MostStations)];
        Layout = SiteLayout.Of(stations);
        DrawRoute(stations);
        Array.ForEach(stations, DrawStation);
        DrawCaption();
    }

    public SiteLayout Layout { get; }

    public Dictionary<(string Part, string Of), Shape> Shapes { get; } = [];

    private double Radius => Layout.Radius;

    private static string Cut(string text, int letters) => text.Length <= letters ? text : $"{text[..(letters - 2)]}..";

    /// <summary>Shapes that overlap lie in different layers, or they would flicker.</summary>
    private Position OnGround(double x, double y, int layer) => new(x, y, layer * Radius / 50);

    private void DrawRoute(PlanStationMessage[] stations)
    {
        var places = stations.ToDictionary(station => station.Name, station => OnGround(station.Position.X, station.Position.Y, 1));
        string[] stops = [.. _news.Plan.Visits.Select(visit => visit.Station)];
        foreach (var (from, to) in stops.Zip([.. stops.Skip(1), .. stops.Take(1)]))
        {
            if (places.TryGetValue(from, out var start) && places.TryGetValue(to, out var end))
            {
                Shapes[($"leg to {to}", from)] = new Band(start, Radius / 10, new(0.42, 0.56, 0.36), end);
            }
        }
    }

    private void DrawStation(PlanStationMessage station)
    {
        var (name, (x, y, z)) = (station.Name, station.Position);
        var status = _news.Status is { State: Activity.Travelling or Activity.Holding } atWork && atWork.Station == name ? atWork : null;
        var colour = station.State != StationState.Active ? Grey : status is null ? Blue : Orange;
        var seen = _news.Seen.GetValueOrDefault(name);
        Shapes[("disc", name)] = new Ring(OnGround(x, y, 2), Radius, colour);
        Shapes[("name", name)] = new Label(OnGround(x, y - (1.95 * Radius), 3), 0.55 * Radius, White, Cut(name, LongestName));
        Shapes[("figures", name)] = new Label(OnGround(x, y - (2.75 * Radius), 3), 0.36 * Radius, White, $"{Hold(station)}, seen {seen}");
        if (z > Radius)
        {
            Shapes[("pole", name)] = new Pole(new(x, y), Radius / 14, colour, z);
        }

        if (seen > 0)
        {
            // A full disc starts again, so that every event still adds a dot.
            Shapes[("events", name)] = new Dots(OnGround(x, y, 3), Radius, Yellow, (int)((seen - 1) % Dots.Most) + 1);
        }

        for (var index = 0; index < Math.Min(_news.JustSeen.GetValueOrDefault(name), 5); index++)
        {
            var (east, north) = Math.SinCos(0.9 + (0.7 * ((seen - (ulong)index) % 3)) - (index / 3 * Math.PI));
            Shapes[($"event {index}", name)] = new Ball(new(x + (1.9 * Radius * east), y + (1.9 * Radius * north), Radius / 2), 0.8 * Radius, Yellow);
        }

        if (status is { State: Activity.Holding, HeldS: var heldS, HoldRemainingS: var leftS })
        {
            Shapes[("hold", "")] = new Ring(OnGround(x, y, 2), 1.45 * Radius, Dark, Hole: 0.74f);
            Shapes[("held", "")] = new Ring(OnGround(x, y, 3), 1.45 * Radius, White, Hole: 0.74f, Part: leftS > 0 ? heldS / (heldS + leftS) : 1);
        }
    }

    private string Hold(PlanStationMessage station) => station.State switch
    {
        StationState.Disabled => "disabled",
        StationState.SetAside => "not reached",
        _ when _news.Plan.HoldIndefinitely => "stay",
        _ => "hold " + Readable.Duration(Math.Round(
            _news.Plan.Visits.Where(visit => visit.Station == station.Name || visit.AlsoWatched.Contains(station.Name)).Sum(visit => visit.HoldS))),
    };

    private void DrawCaption()
    {
        var ((x, y, _), letter) = (Layout.Caption, Layout.CaptionHeight);
        var half = SiteLayout.CaptionLetters * StrokeFont.Advance * letter / 2;
        var (first, second) = (y, y - (2 * letter));
        var clause = _news.Status?.Message.Split(';')[0] ?? "";
        Shapes[("board", "")] = new Band(OnGround(x - half + letter, y - letter, 1), 4.4 * letter, Dark, OnGround(x + half - letter, y - letter, 1));
        Shapes[("status", "")] = new Label(OnGround(x, first, 3), letter, White, Cut(clause, SiteLayout.CaptionLetters));
        Shapes[("key", "dot")] = new Ring(OnGround(x + (7 * letter), second, 3), 0.45 * letter, Yellow);
        Shapes[("key", "")] = new Label(OnGround(x + (13 * letter), second, 3), 0.75 * letter, Pale, "an event seen");
        if (_news.Charge is { } charge)
        {
            var (percent, empty) = (Math.Round(100 * charge), OnGround(x - (7.5 * letter), second, 2));
            Shapes[("battery", "")] = new Label(OnGround(x - (13.5 * letter), second, 3), 0.75 * letter, Pale, $"battery {percent,3}%");
            Shapes[("gauge", "")] = new Band(empty, 0.8 * letter, new(0.3, 0.3, 0.3), empty with { X = empty.X + (10 * letter) });
            Shapes[("charge", "")] = new Band(
                OnGround(empty.X, second, 3), 0.8 * letter, new(0.2, 0.85, 0.35), empty with { X = empty.X + (percent / 10 * letter) });
        }
    }
}

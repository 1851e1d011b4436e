using System.Diagnostics;
using RosPatrol.Formats.Units;
using RosPatrol.Node;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Live;

/// <summary>The page at one moment.</summary>
/// <param name="Number">Counts the states that the executive has offered.</param>
/// <param name="Parts">The HTML of each part, by the id of its element.</param>
internal sealed record LiveFrame(long Number, PatrolSnapshot Snapshot, RecentPast Past, SiteMap Map, IReadOnlyDictionary<string, string> Parts);

/// <summary>Draws the latest state when a browser asks for it, once for all browsers.</summary>
internal sealed class LiveView : IPageContent
{
    private static readonly TimeSpan QuickPartsLast = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan SearchesTake = TimeSpan.FromMilliseconds(200);

    private readonly Lock _drawing = new();
    private volatile Tuple<long, PatrolSnapshot, RecentPast>? _offered;
    private LiveFrame? _frame;
    private DetourCache? _ways;
    private long _drawnAt;
    private long _largePartsDrawnAt;

    /// <summary>The number of the latest state.</summary>
    public long Offered => _offered?.Item1 ?? 0;

    public string Index => "index.html";

    public Func<string?> Follow()
    {
        var browser = new BrowserState(Offered);
        return () => browser.Update(Latest());
    }

    /// <summary>For the executive's thread, which this never holds up.</summary>
    public void Offer(PatrolSnapshot snapshot, RecentPast past) => _offered = Tuple.Create(Offered + 1, snapshot, past);

    /// <summary>The same frame as before until there is a newer state; null before the first.</summary>
    public LiveFrame? Latest()
    {
        lock (_drawing)
        {
            if (_offered is var (number, snapshot, past) && number != _frame?.Number && Stopwatch.GetElapsedTime(_drawnAt) >= QuickPartsLast)
            {
                _frame = Draw(number, snapshot, past);
                _drawnAt = Stopwatch.GetTimestamp();
            }

            return _frame;
        }
    }

    // Their size grows with the stations, so the more there are, the less often they are drawn and sent.
    private static TimeSpan LargePartsLast(PatrolSnapshot snapshot) => TimeSpan.FromSeconds(Math.Min(5, 0.5 + (snapshot.Plan.Stations.Count / 200.0)));

    private static SiteMap MapOf(PatrolSnapshot snapshot, DetourCache? ways) => new(
        snapshot.Mission,
        snapshot.Frame,
        snapshot.Home,
        [
            .. snapshot.Plan.Stations.Select(station => new MapStation(
                station.Name,
                double.IsFinite(station.Position.X) ? new Position(station.Position.X, station.Position.Y) : null,
                station.RatePerHour,
                Readable.Rate(station.RatePerHour / 3600),
                station.State == StationState.Active)),
        ],
        [.. snapshot.Plan.Visits.Select(visit => visit.Station)],
        ways);

    private LiveFrame Draw(long number, PatrolSnapshot snapshot, RecentPast past)
    {
        Dictionary<string, string> parts = _frame is null ? [] : new(_frame.Parts);
        var map = _frame?.Map;
        if (map is null || Stopwatch.GetElapsedTime(_largePartsDrawnAt) >= LargePartsLast(snapshot))
        {
            var before = map;
            _ways = snapshot.Roadmap is not { } roadmap ? null : roadmap == _ways?.Roadmap ? _ways : new DetourCache(roadmap, SearchesTake);
            map = MapOf(snapshot, _ways);
            if (before is null || before.View != map.View || before.IsToScale != map.IsToScale || !ReferenceEquals(before.Grid, map.Grid))
            {
                Set("ground", map.Ground());
            }

            Set("site", map.Stations());
            Set("legend", LiveParts.Legend(map));
            Set("stations", LiveParts.Stations(snapshot));
            Set("timeline", LiveParts.Timeline(snapshot, past));
            _largePartsDrawnAt = Stopwatch.GetTimestamp();
        }

        Set("headline", LiveParts.Headline(snapshot.Status));
        Set("countdown", LiveParts.Countdown(snapshot.Status));
        Set("all", PageControls.Buttons(""));
        Set("tiles", LiveParts.Tiles(snapshot));
        Set("warnings", LiveParts.Warnings(snapshot));
        Set("target", map.Highlight(snapshot.Status.Station));
        return new LiveFrame(number, snapshot, past, map, parts);

        void Set(string id, Markup html) => parts[id] = html.ToString();
    }
}

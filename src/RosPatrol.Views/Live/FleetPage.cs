using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Missions;
using RosPatrol.Formats;
using RosPatrol.Node;
using RosPatrol.Node.Fleets;
using RosPatrol.Node.Messages;
using RosPatrol.Planning.Travel;
using RosPatrol.Views.Charts;

namespace RosPatrol.Views.Live;

/// <summary>Shows a fleet in a browser. As on the <see cref="LivePage"/>, the node only leaves its latest state here, and nothing is drawn unseen.</summary>
internal sealed class FleetPage : IPageContent, IAsyncDisposable
{
    private static readonly TimeSpan SearchesTake = TimeSpan.FromMilliseconds(200);

    private readonly Lock _drawing = new();
    private volatile FleetSnapshot? _offered;
    private PageServer _server = null!;
    private Frame? _frame;
    private (OccupancyGrid Grid, DetourCache? Ways)? _onMap;
    private double _largePartsDrawnAt;

    public Uri Address => _server.Address;

    string IPageContent.Index => "fleet.html";

    /// <exception cref="BadInputException">The address or the port cannot be had.</exception>
    public static async Task<FleetPage> StartAsync(WebSettings web, ILogger logger, PageControls? controls)
    {
        var page = new FleetPage();
        page._server = await PageServer.StartAsync(web.Address, web.Port, web.Hosts, page, controls, logger);
        return page;
    }

    public void Show(FleetSnapshot fleet) => _offered = fleet;

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    Func<string?> IPageContent.Follow()
    {
        // The state that it finds proves nothing, since the node may have hung on it.
        var (stale, told) = (_offered, default(Frame));
        return () =>
        {
            if (Latest() is not { } frame || ReferenceEquals(frame.Fleet, told?.Fleet ?? stale))
            {
                return null;
            }

            var changed = frame.Parts.Where(part => part.Value != told?.Parts[part.Key]).ToDictionary();
            told = frame;
            var isWell = frame.Fleet.Robots
                .All(robot => robot is { Standing: Standing.Working, Report.Status.State: not (Activity.Paused or Activity.Waiting) });
            return BrowserState.OfParts(changed, isWell ? "travelling" : "stopped");
        };
    }

    private Frame? Latest()
    {
        lock (_drawing)
        {
            return _frame = _offered is { } fleet && !ReferenceEquals(fleet, _frame?.Fleet) ? Draw(fleet) : _frame;
        }
    }

    private Frame Draw(FleetSnapshot fleet)
    {
        Dictionary<string, string> parts = _frame is null ? [] : new(_frame.Parts);
        var map = _frame?.Map;
        if (map is null || FleetTimes.Now - _largePartsDrawnAt >= Math.Min(5, 0.5 + (fleet.Stations.Count / 200.0)))
        {
            var before = map?.Site;
            map = FleetParts.Map(fleet, WaysOn(fleet.Site.Travel));
            if (before?.View != map.Site.View || !ReferenceEquals(before.Grid, map.Site.Grid))
            {
                Set("ground", map.Site.Ground());
            }

            Set("routes", map.Routes());
            Set("site", map.Site.Stations());
            Set("legend", map.Legend("rate"));
            Set("stations", FleetParts.Stations(fleet));
            _largePartsDrawnAt = FleetTimes.Now;
        }

        Set("headline", $"{fleet.Headline}");
        Set("all", PageControls.Buttons(""));
        Set("tiles", FleetParts.Tiles(fleet));
        Set("warnings", $"{fleet.Warnings.Select(warning => Widgets.Warning(warning))}");
        Set("vehicles", FleetParts.Vehicles(fleet, map.Site.View));

        // The list comes before the parts that stand in it.
        Set("robots", FleetParts.Robots(fleet));
        foreach (var (index, robot) in fleet.Robots.Index())
        {
            Set($"robot-{index}", FleetParts.Robot(robot));
        }

        return new Frame(fleet, map, parts);

        void Set(string id, Markup html) => parts[id] = html.ToString();
    }

    private DetourCache? WaysOn(TravelModel travel)
    {
        if (travel is MapTravel map && !ReferenceEquals(map.Grid, _onMap?.Grid))
        {
            _onMap = (map.Grid, DetourCache.For(map, SearchesTake));
        }

        return travel is MapTravel ? _onMap?.Ways : null;
    }

    /// <param name="Parts">The HTML of each part, by the id of its element.</param>
    private sealed record Frame(FleetSnapshot Fleet, FleetMap Map, Dictionary<string, string> Parts);
}

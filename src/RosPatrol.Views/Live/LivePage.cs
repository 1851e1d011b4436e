using Microsoft.Extensions.Logging;
using RosPatrol.Executive;
using RosPatrol.Executive.Events;
using RosPatrol.Executive.Visits;
using RosPatrol.Formats;
using RosPatrol.Node;
using RosPatrol.Ros;

namespace RosPatrol.Views.Live;

/// <summary>
/// Shows the patrol in a browser. The executive only leaves its latest state here, which never changes afterwards.
/// It takes no lock that a browser's thread takes, and nothing is drawn until someone looks.
/// </summary>
internal sealed class LivePage : IPatrolDisplay, IAsyncDisposable
{
    private static readonly TimeSpan OrderPatience = TimeSpan.FromSeconds(6);

    private readonly LiveView _view;
    private readonly PageServer _server;
    private RecentPast _past = new();

    private LivePage(LiveView view, PageServer server) => (_view, _server) = (view, server);

    /// <summary>Where a browser on this machine finds the page.</summary>
    public Uri Address => _server.Address;

    /// <param name="address">The IP address to listen on.</param>
    /// <param name="port">0 takes any free one.</param>
    /// <param name="extraHostNames">Further names by which browsers may ask for the page.</param>
    /// <exception cref="BadInputException">The address or the port cannot be had.</exception>
    public static async Task<LivePage> StartAsync(
        string address, int port, IReadOnlyList<string> extraHostNames, ILogger logger, PageControls? controls = null)
    {
        var view = new LiveView();
        return new LivePage(view, await PageServer.StartAsync(address, port, extraHostNames, view, controls, logger));
    }

    /// <summary>The buttons give their commands as any other client does.</summary>
    public static Order OrdersTo(RosNode patrol) =>
        (command, _, cancellationToken) => new PatrolClient(patrol, OrderPatience).OrderAsync(command, cancellationToken);

    public void Show(PatrolSnapshot snapshot) => _view.Offer(snapshot, _past);

    public void ActivityChanged(double time, Activity activity) => _past = _past.WithActivity(time, activity);

    public void WatchBegan(double time, StationVisit visit) => _past = _past.WithWatchFrom(time, visit);

    public void WatchEnded(double began, double ended, StationVisit visit) => _past = _past.WithWatchEnded(ended);

    public void EventSeen(in SeenEvent seen) =>
        _past = _past.WithEvent(seen.Detection.Time, seen.Station?.Name ?? seen.Detection.Station, counted: seen.Watch is not null);

    public ValueTask DisposeAsync() => _server.DisposeAsync();
}

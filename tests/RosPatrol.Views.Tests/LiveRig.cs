using Microsoft.Extensions.Logging.Abstractions;
using RosPatrol.Node;
using RosPatrol.Views.Live;

namespace RosPatrol.Views.Tests;

/// <summary>A patrol with its live page. As in the node, the page is shown the state again and again, changed or not.</summary>
internal sealed class LiveRig : IAsyncDisposable
{
    private readonly Lock _executive = new();
    private readonly Timer _heartbeat;
    private PatrolSnapshot _snapshot;

    private LiveRig(LivePage page, string mission)
    {
        (Page, Rig) = (page, new Rig(mission, page));
        _snapshot = Rig.Snapshot();
        _heartbeat = new Timer(_ => Beat(), null, 0, 100);
    }

    public LivePage Page { get; }

    public Rig Rig { get; }

    /// <summary>Makes it an executive that is stuck, while the server goes on.</summary>
    public bool Hangs { get; set; }

    public static async Task<LiveRig> StartAsync(string mission, int port = 0) =>
        new(await LivePage.StartAsync("127.0.0.1", port, ["rover.example"], NullLogger.Instance), mission);

    public void Do(Action<Rig> step)
    {
        lock (_executive)
        {
            step(Rig);
            Page.Show(_snapshot = Rig.Snapshot());
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _heartbeat.DisposeAsync();
        await Page.DisposeAsync();
        Rig.Dispose();
    }

    private void Beat()
    {
        lock (_executive)
        {
            if (!Hangs)
            {
                Page.Show(_snapshot);
            }
        }
    }
}

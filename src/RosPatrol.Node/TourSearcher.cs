using RosPatrol.Executive.Routing;
using RosPatrol.Planning.Tours;

namespace RosPatrol.Node;

/// <summary>Looks for a better tour beside the executive, one search at a time, and hands it over as an input.</summary>
internal sealed class TourSearcher(Inbox inbox) : IDisposable
{
    // A stream of edits must not keep a core busy with searches that are out of date before they end.
    private static readonly TimeSpan Calm = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);

    private CancellationTokenSource? _running;

    /// <summary>The tour to set out with: the best for a small mission, and a fair one for a large.</summary>
    public static FoundTour Glance(TourSearch search) =>
        search.Run(new TourOptions { TimeLimit = new(TimeSpan.FromMilliseconds(200), TimeProvider.System), Iterations = 2000 });

    /// <summary>Takes the place of the search under way.</summary>
    public void Start(TourSearch search)
    {
        Cancel();
        _running = new CancellationTokenSource();
        _ = SearchAsync(search, _running.Token);
    }

    public void Dispose() => Cancel();

    private void Cancel()
    {
        _running?.Cancel();
        _running?.Dispose();
        _running = null;
    }

    private async Task SearchAsync(TourSearch search, CancellationToken outdated)
    {
        await Task.Delay(Calm, outdated);
        var tour = await Task.Factory.StartNew(
            () => search.Run(new TourOptions { TimeLimit = new(Longest, TimeProvider.System), Epsilon = 0.002 }, null, outdated),
            outdated,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        if (!outdated.IsCancellationRequested)
        {
            inbox.Post((patrol, _) => patrol.Offer(tour));
        }
    }
}

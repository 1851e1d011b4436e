using RosPatrol.Planning.Tours;

namespace RosPatrol.Executive.Routing;

/// <summary>
/// A search for a shorter tour through the stations of one moment. It shares nothing that changes, so any thread may run it.
/// </summary>
public sealed class TourSearch
{
    private readonly Layout _layout;
    private readonly int[] _start;

    internal TourSearch(Layout layout, int[] start) => (_layout, _start) = (layout, start);

    /// <summary>Searches until the options say stop. Cancelling does not throw: it gives the best tour so far.</summary>
    public FoundTour Run(TourOptions options, IProgress<TourProgress>? progress = null, CancellationToken cancellation = default) =>
        new(_layout, TourSolver.Solve(_layout.Times, _start, _layout.StopCostS * _start.Length, options, progress, cancellation));
}

/// <summary>What a search found, for <see cref="Router.Adopt"/>.</summary>
public sealed class FoundTour
{
    internal FoundTour(Layout layout, Tour tour) => (Layout, Tour) = (layout, tour);

    internal Layout Layout { get; }

    internal Tour Tour { get; }
}

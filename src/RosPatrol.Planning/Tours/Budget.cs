namespace RosPatrol.Planning.Tours;

/// <summary>What is left of a search's time and kicks.</summary>
internal sealed class Budget(TourOptions options, int stops, CancellationToken cancellation)
{
    private readonly long _startedAt = options.TimeLimit?.Clock.GetTimestamp() ?? 0;
    private readonly long? _mostKicks = options.Iterations ?? (options.TimeLimit is null ? Math.Min(20L * stops, 10_000) : null);

    public long Kicks { get; set; }

    /// <summary>The part of the time limit that has passed: 0 without one, and 1 once the search is cancelled.</summary>
    public double TimeUsed =>
        cancellation.IsCancellationRequested ? 1
        : options.TimeLimit is not { } limit ? 0
        : limit.Span > TimeSpan.Zero ? Math.Min(limit.Clock.GetElapsedTime(_startedAt) / limit.Span, 1)
        : 1;

    public bool IsOutOfTime => TimeUsed >= 1;

    public double Used => Math.Max(TimeUsed, _mostKicks is not { } most ? 0 : Kicks >= most ? 1 : (double)Kicks / most);

    /// <summary>Whether only the clock ends the search, so that there is no reason to be sparing.</summary>
    public bool IsTimeAlone => _mostKicks is null;

    /// <summary>A budget for a part of the work: this share of the time that is left, and kicks of its own.</summary>
    public Budget Part(double share, long kicks)
    {
        var time = options.TimeLimit is { } limit ? limit with { Span = limit.Span * share * (1 - TimeUsed) } : null;
        return new(new() { TimeLimit = time, Iterations = kicks }, stops, cancellation);
    }
}

namespace RosPatrol.Planning.Tours;

/// <summary>When a tour search ends. It always ends once it has proved its tour the best.</summary>
public sealed record TourOptions
{
    /// <summary>The time for the tour and its bound together; null for no limit, which makes the result repeatable.</summary>
    public TimeLimit? TimeLimit { get; init; }

    /// <summary>Ends the search once the tour is proved within (1 + ε) of the shortest.</summary>
    public double Epsilon { get; init; }

    public int Seed { get; init; }

    /// <summary>The most kicks to try. With neither this nor a time limit, the search makes a modest number for its size.</summary>
    public long? Iterations { get; init; }
}

/// <summary>A span of time, and the clock that measures it from the start of the search.</summary>
public sealed record TimeLimit(TimeSpan Span, TimeProvider Clock);

/// <summary>The best tour and bound so far, reported on the thread of the search.</summary>
/// <param name="Done">The part of the time or of the iterations that is used up, from 0 to 1.</param>
public readonly record struct TourProgress(double TravelS, double LowerBoundS, double Done);

namespace RosPatrol.Planning.Policies;

/// <summary>What a policy expects of one round.</summary>
/// <param name="PeriodS">The mean length of a round; infinite when the robot stays in one place, and 0 with no station.</param>
/// <param name="MeanHoldsS">The mean stay of each visit, in order.</param>
/// <param name="Stations">One entry for each station, in the route's order.</param>
public sealed record Forecast(double PeriodS, double TravelS, IReadOnlyList<double> MeanHoldsS, IReadOnlyList<StationForecast> Stations)
{
    /// <summary>The longest expected delay of any station; 0 with no station.</summary>
    public double WorstDelayS => Stations.Count == 0 ? 0 : Stations.Max(station => station.ExpectedDelayS);

    /// <summary>What the policies make least: the greatest of the delays, each times its station's weight.</summary>
    public double WorstWeightedDelayS => Stations.Count == 0 ? 0 : Stations.Max(station => station.Weight * station.ExpectedDelayS);

    /// <summary>The greatest expected age of any station; 0 with no station.</summary>
    public double WorstAgeS => Stations.Count == 0 ? 0 : Stations.Max(station => station.ExpectedAgeS);
}

/// <param name="ExpectedDelayS">The mean time from the last event seen in one visit to the first seen in a later one.</param>
/// <param name="Share">This station's part of all events seen.</param>
/// <param name="Pinned">Whether its greatest hold keeps it from its fair share.</param>
public readonly record struct StationForecast(int Station, double ExpectedDelayS, double Share, double SeenPerS, bool Pinned)
{
    /// <summary>The time-average of the time since its last seen event. Unless given it is the delay, as for a robot that stays.</summary>
    public double ExpectedAgeS { get => field > 0 ? field : ExpectedDelayS; init; }

    public double Weight { get; init; } = 1;

    /// <summary>Whether it is pinned, and so quiet beside the others that the plan leaves its delay out of account.</summary>
    public bool OutOfReach { get; init; }
}

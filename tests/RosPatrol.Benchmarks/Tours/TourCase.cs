using RosPatrol.Planning.Travel;

namespace RosPatrol.Benchmarks.Tours;

/// <summary>Travel times with the length of their shortest tour, and how near to it the search and the bound must come.</summary>
/// <param name="Optimum">Null where it is not known; the tour is then held against the bound, which is stricter.</param>
internal sealed record TourCase(string Name, TravelTimes Times, double? Optimum, bool HasTightClusters = false)
{
    public TimeSpan TimeLimit => TimeSpan.FromSeconds(!Times.IsSymmetric ? 5 : Times.Count switch
    {
        <= 100 => 1,
        <= 1_002 => 5,
        <= 5_915 => 30,
        _ => 60,
    });

    public double AllowedExcess => Math.Max(HasTightClusters ? 0.01 : 0, !Times.IsSymmetric ? 0.01 : Times.Count switch
    {
        <= 100 => 0,
        <= 1_002 => 0.005,
        <= 5_915 => 0.015,
        _ => 0.03,
    });

    public double AllowedShortfall => HasTightClusters || !Times.IsSymmetric ? 0.1 : 0.03;
}

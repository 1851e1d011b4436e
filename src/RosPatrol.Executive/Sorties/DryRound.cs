using MathNet.Numerics.Distributions;
using RosPatrol.Planning.Policies;

namespace RosPatrol.Executive.Sorties;

/// <param name="Index">Its place in the plan's visits.</param>
/// <param name="MeanS">The exact mean stay.</param>
/// <param name="Watched">The stations, by their place in the plan's.</param>
internal sealed record DryVisit(int Index, SortieStop Stop, LeaveRule Rule, double MeanS, (int Place, double Rate)[] Watched);

/// <summary>The round that a <see cref="DryRun"/> goes through.</summary>
internal sealed class DryRound
{
    // A visit that takes many sorties tells no more than one that takes a few.
    private const double MostSortiesPerVisit = 3;

    private readonly SortieStop[] _stops;

    /// <param name="sortieS">About how long a sortie lasts. A round that takes very many is shrunk as a whole.</param>
    public DryRound(DryVisit[] visits, double sortieS = double.PositiveInfinity)
    {
        Visits = visits;
        var periodS = visits.Sum(visit => visit.Stop.LegS + visit.MeanS);
        Scale = double.IsFinite(periodS) ? Math.Min(1, MostSortiesPerVisit * visits.Length * sortieS / periodS) : 1;
        _stops = Array.ConvertAll(visits, visit => visit.Stop with { LegS = Scale * visit.Stop.LegS, StayS = Scale * visit.Stop.StayS });
        TravelS = _stops.Sum(stop => stop.LegS);
        HoldsS = Scale * visits.Sum(visit => visit.MeanS);
        Farthest = _stops.MaxBy(stop => stop.Trip.AllowedS).Trip;
        IsRandom = visits.Any(visit => visit.Rule.Quota > 0);
    }

    public DryVisit[] Visits { get; }

    public int Count => _stops.Length;

    public double Scale { get; }

    public double TravelS { get; }

    /// <summary>Infinite when the robot stays in one place.</summary>
    public double HoldsS { get; }

    public HomeTrip Farthest { get; }

    public bool IsRandom { get; }

    public SortieStop this[int index] => _stops[index < Count ? index : index % Count];

    /// <summary>The length of one stay, drawn as Poisson events would have it.</summary>
    public double DrawStayS(int index, Random random)
    {
        var (rule, metAtS) = (Visits[index].Rule, 0.0);
        if (rule.Quota == 0)
        {
            return Scale * rule.HoldS;
        }

        foreach (var (_, rate) in Visits[index].Watched)
        {
            metAtS = Math.Max(metAtS, rule.Quota == 1 ? -Math.Log(1 - random.NextDouble()) / rate : Gamma.Sample(random, rule.Quota, rate));
        }

        return Scale * rule.StayS(metAtS);
    }
}

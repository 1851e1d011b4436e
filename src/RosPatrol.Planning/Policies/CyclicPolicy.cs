namespace RosPatrol.Planning.Policies;

/// <summary>The paper's policy: one visit each, held so that all expect equally many events and the worst delay is least.</summary>
/// <param name="PenaliseLongGaps">Counts m empty rounds in a row as m² periods, which favours longer holds.</param>
public sealed record CyclicSettings(bool PenaliseLongGaps = false) : PolicySettings
{
    public override string Name => "cyclic";

    internal override Policy CreateKind() => new CyclicPolicy(PenaliseLongGaps);
}

internal class CyclicPolicy(bool penaliseLongGaps) : Policy
{
    private double _eventsPerVisit;

    // Null while the paper's closed form holds.
    private HoldBalance? _balance;
    private HashSet<int>? _pinned;

    protected override void Solve()
    {
        var totals = Demands.Totals;
        _eventsPerVisit = Poisson.BestEventsPerVisit(Route.Stations.Count, totals.GreatestRate, totals.MeanGapsS, Route.TravelS);
        var isPlain = !penaliseLongGaps && !totals.IsWeighted && !totals.LimitsDiffer
            && _eventsPerVisit > totals.LeastEvents && _eventsPerVisit <= totals.GreatestEvents;
        _balance = isPlain ? null : HoldBalance.Of(DemandsOnRoute(), null, Route.TravelS, penaliseLongGaps);
        _pinned = _balance?.Pinned.Select(place => Route.Stations[place]).ToHashSet();
    }

    protected override Visit Plan(int index)
    {
        var station = Route.Stations[index];
        return new Visit(station, new LeaveRule(_balance?.HoldsS[index] ?? Demands[station].Within(_eventsPerVisit / Demands[station].Rate)));
    }

    protected override bool Pins(int station) => _pinned?.Contains(station) == true;
}

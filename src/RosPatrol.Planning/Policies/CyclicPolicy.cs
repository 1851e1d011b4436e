namespace RosPatrol.Planning.Policies;

/// <summary>The paper's policy: one visit each, held so that all expect equally many events and the worst delay is least.</summary>
/// <param name="PenaliseLongGaps">Counts m empty rounds in a row as m² periods, which favours longer holds.</param>
public sealed record CyclicSettings(bool PenaliseLongGaps = false) : PolicySettings
{
    public override string Name => "cyclic";

    internal override Policy CreateKind() => new CyclicPolicy(PenaliseLongGaps);
}

internal sealed class CyclicPolicy(bool penaliseLongGaps) : Policy
{
    private double _eventsPerVisit;

    protected override void Solve()
    {
        var totals = Demands.Totals;
        _eventsPerVisit = Poisson.BestEventsPerVisit(Route.Stations.Count, totals.GreatestRate, totals.MeanGapsS, Route.TravelS);
        if (penaliseLongGaps || _eventsPerVisit <= totals.LeastEvents || _eventsPerVisit > totals.GreatestEvents)
        {
            _eventsPerVisit = HoldBalance.EventsPerRound(DemandsOnRoute(), null, Route.TravelS, penaliseLongGaps);
        }
    }

    protected override Visit Plan(int index)
    {
        var station = Route.Stations[index];
        return new Visit(station, new LeaveRule(HoldBalance.HoldS(Demands[station], _eventsPerVisit)));
    }

    protected override bool Pins(int station) => _eventsPerVisit / Demands[station].Rate > Demands[station].GreatestHoldS;
}

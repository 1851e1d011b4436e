namespace RosPatrol.Planning.Policies;

/// <summary>Like the cyclic policy, but a station is visited several times a round where that lowers the worst delay.</summary>
public sealed record PeriodicSettings : PolicySettings
{
    public override string Name => "periodic";

    internal override Policy CreateKind() => new PeriodicPolicy();
}

internal sealed class PeriodicPolicy : Policy
{
    private readonly CoarseCache<Walk> _searched = new();
    private readonly Dictionary<int, int> _repeated = [];
    private Walk _walk = Walk.Once(0, 0);
    private double _eventsPerRound;

    protected override int PlannedVisits => _walk.Stops.Length;

    protected override double PlannedTravelS => _walk.TravelS;

    protected override void Solve()
    {
        var demands = DemandsOnRoute();
        var (once, repeating) = (Walk.Once(demands.Length, Route.TravelS), _searched.Get(Route, demands, Walk.Search));
        var (plain, better) = (once.Balance(demands), repeating.Balance(demands));
        (_walk, _eventsPerRound) = better.DelaysS.Max() < plain.DelaysS.Max() ? (repeating, better.Events) : (once, plain.Events);
        _repeated.Clear();
        foreach (var place in _walk.Stops.Where(place => _walk.Visits[place] > 1))
        {
            _repeated[Route.Stations[place]] = _walk.Visits[place];
        }
    }

    protected override Visit Plan(int index)
    {
        var place = _walk.Stops[index];
        var station = Route.Stations[place];
        return new Visit(station, new LeaveRule(HoldBalance.HoldS(Demands[station], _eventsPerRound / _walk.Visits[place])));
    }

    protected override bool Pins(int station) =>
        _eventsPerRound / Demands[station].Rate > Demands[station].GreatestHoldS * _repeated.GetValueOrDefault(station, 1);
}

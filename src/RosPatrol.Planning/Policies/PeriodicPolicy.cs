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
    private Walk _walk = Walk.Once(0, 0);
    private double[] _holdsS = [];
    private HashSet<int> _pinned = [];

    protected override int PlannedVisits => _walk.Stops.Length;

    protected override double PlannedTravelS => _walk.TravelS;

    protected override void Solve()
    {
        var demands = DemandsOnRoute();
        var (once, repeating) = (Walk.Once(demands.Length, Route.TravelS), _searched.Get(Route, demands, Walk.Search));
        var (plain, better) = (once.Balance(demands), repeating.Balance(demands));
        (_walk, var balance) = better.DelaysS.Max() < plain.DelaysS.Max() ? (repeating, better.Holds) : (once, plain.Holds);
        _holdsS = balance.HoldsS;
        _pinned = [.. balance.Pinned.Select(place => Route.Stations[place])];
    }

    protected override Visit Plan(int index)
    {
        var place = _walk.Stops[index];
        return new Visit(Route.Stations[place], new LeaveRule(_holdsS[place]));
    }

    protected override bool Pins(int station) => _pinned.Contains(station);
}

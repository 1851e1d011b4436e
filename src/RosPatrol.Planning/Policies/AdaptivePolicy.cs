namespace RosPatrol.Planning.Policies;

/// <summary>Waits at each station for an event and lingers briefly. Where a demand has no patience, it is held as by the cyclic policy.</summary>
public sealed record AdaptiveSettings : PolicySettings
{
    private const double LingerLegs = 4;
    private const double LingerGaps = 0.2;

    public override string Name => "adaptive";

    /// <summary>How long to stay on after the event: as long as a few legs take, but only a small part of the wait for the next.</summary>
    public static double LingerS(double rate, Route route) => Math.Min(LingerLegs * route.TravelS / route.Stations.Count, LingerGaps / rate);

    internal override Policy CreateKind() => new AdaptivePolicy();
}

internal sealed class AdaptivePolicy() : CyclicPolicy(penaliseLongGaps: false)
{
    /// <summary>A greatest hold of this many mean gaps misses only one event in twenty, which is not worth a warning.</summary>
    private const double AmpleGaps = 3;

    private Dictionary<int, double>? _balancedS;
    private bool _hasHolds;

    // As for any rule with a quota.
    public override int MostWatches => 3_000;

    protected override void Solve()
    {
        // A station that has run out of patience is probably dead, so the others are balanced as if it had not.
        var totals = Demands.Totals;
        var demands = totals.IsWeighted || totals.GreatestEvents < Demand.FullPatience ? DemandsOnRoute() : null;
        _balancedS = demands is null
            ? null
            : Route.Stations.Zip(Patience.CutByWeight(demands, Array.ConvertAll(demands, each => Demand.FullPatience / each.Rate))).ToDictionary();
        _hasHolds = false;
    }

    protected override Visit Plan(int index)
    {
        var station = Route.Stations[index];
        var demand = Demands[station];
        return UsesHold(demand)
            ? base.Plan(index)
            : new Visit(station, new LeaveRule(demand.Within(PatienceS(station)), 1, AdaptiveSettings.LingerS(demand.Rate, Route), demand.LeastHoldS));
    }

    protected override bool Pins(int station) => UsesHold(Demands[station])
        ? base.Pins(station)
        : Math.Min(PatienceS(station), AmpleGaps / Demands[station].Rate) > 0.99 * Demands[station].GreatestHoldS;

    private double PatienceS(int station) => Math.Min(Demands[station].Patience / Demands[station].Rate, _balancedS?[station] ?? double.PositiveInfinity);

    /// <summary>Solves for the cyclic holds when they are first needed, since mostly they never are.</summary>
    private bool UsesHold(Demand demand)
    {
        if (demand.Patience == 0 && !_hasHolds)
        {
            base.Solve();
            _hasHolds = true;
        }

        return demand.Patience == 0;
    }
}

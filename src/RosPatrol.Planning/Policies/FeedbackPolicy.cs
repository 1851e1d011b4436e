namespace RosPatrol.Planning.Policies;

/// <summary>Leaves a station once it has shown enough events, or when patience runs out.</summary>
/// <param name="LingerS">How long to stay on after the quota is met.</param>
/// <param name="PatienceS">The longest stay; null for three times the mean wait for the quota.</param>
public sealed record FeedbackSettings(int Quota = 1, double LingerS = 0, double? PatienceS = null) : PolicySettings
{
    public override string Name => "feedback";

    internal override Policy CreateKind() => new FeedbackPolicy(this);
}

internal sealed class FeedbackPolicy(FeedbackSettings settings) : Policy
{
    private Dictionary<int, double>? _weightedS;

    // Each takes some hundred evaluations of the gamma function.
    public override int MostWatches => 3_000;

    protected override void Solve()
    {
        // Without weights each rule depends on its own station alone.
        var demands = Demands.Totals.IsWeighted ? DemandsOnRoute() : null;
        _weightedS = demands is null ? null : Route.Stations.Zip(Patience.CutByWeight(demands, Array.ConvertAll(demands, PatienceS))).ToDictionary();
    }

    protected override Visit Plan(int index)
    {
        var station = Route.Stations[index];
        var demand = Demands[station];
        return new Visit(station, new LeaveRule(demand.Within(WantedS(station)), settings.Quota, settings.LingerS, demand.LeastHoldS));
    }

    protected override bool Pins(int station) => WantedS(station) > 1.01 * Demands[station].GreatestHoldS;

    private double WantedS(int station) => _weightedS?[station] ?? PatienceS(Demands[station]);

    // The default leaves room to linger, or a linger longer than a busy station's patience would never be served.
    private double PatienceS(Demand demand) => settings.PatienceS ?? (3 * settings.Quota / demand.Rate) + settings.LingerS;
}

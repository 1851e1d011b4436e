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
    // Each takes some hundred evaluations of the gamma function.
    public override int MostWatches => 3_000;

    protected override void Solve()
    {
        // Each rule depends on its own station alone.
    }

    protected override Visit Plan(int index)
    {
        var station = Route.Stations[index];
        var demand = Demands[station];
        var holdS = Math.Clamp(PatienceS(demand), demand.LeastHoldS, demand.GreatestHoldS);
        return new Visit(station, new LeaveRule(holdS, settings.Quota, settings.LingerS, demand.LeastHoldS));
    }

    protected override bool Pins(int station) => PatienceS(Demands[station]) > Demands[station].GreatestHoldS;

    // The default leaves room to linger, or a linger longer than a busy station's patience would never be served.
    private double PatienceS(Demand demand) => settings.PatienceS ?? (3 * settings.Quota / demand.Rate) + settings.LingerS;
}

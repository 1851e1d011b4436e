using RosPatrol.Planning.Policies;
using RosPatrol.Simulation.Statistics;

namespace RosPatrol.Simulation.Trials;

/// <summary>Which policy suits a log: the one with the least worst age over many deals.</summary>
/// <param name="Own">The mission's policy.</param>
/// <param name="Rival">The best of the others.</param>
internal sealed record PolicyAdvice(PatrolSummary Own, PatrolSummary Rival)
{
    private const int UsualDeals = 24;
    private const int FewestDeals = 4;

    /// <summary>A large log gets fewer deals, so that all of one policy's together have about this many visits and events.</summary>
    private const double UsualWork = 2_000_000;

    /// <summary>A smaller gain is not worth a change, however sure it is.</summary>
    private const double NotableGain = 0.05;

    /// <summary>Whether the rival is better by more than the luck of the deals explains.</summary>
    public bool ShouldChange =>
        Own.WorstAgeS - Rival.WorstAgeS > Math.Max(double.Hypot(Own.WorstAgeMarginS, Rival.WorstAgeMarginS), NotableGain * Own.WorstAgeS);

    public string Policy => (ShouldChange ? Rival : Own).Policy;

    /// <param name="results">What the trials gave, the mission's own policy first. They are enough if they compare policies over many deals.</param>
    /// <returns>Null for random events, and with fewer than two stations, where all policies do the same.</returns>
    public static PolicyAdvice? For(PolicyTrials trials, IReadOnlyList<PatrolSummary> results, Action<double> advance, CancellationToken cancel)
    {
        var own = results[0];
        if (!trials.Scenarios(0).IsReplay || own.Stations.Count < 2)
        {
            return null;
        }

        var work = (own.Cycles * own.Stations.Count * (trials.ReplansAll([]) ? own.Stations.Count : 1)) + own.Stations.Sum(station => station.Events);
        var deals = (int)Math.Clamp(UsualWork / work, FewestDeals, UsualDeals);
        if (results.Count == 1 || own.Runs < deals)
        {
            // The periodic policy is slow to simulate, and seldom differs from the cyclic.
            PolicySettings[] rivals = [.. PolicyTrials.RivalsOf(trials.Mission.Policy).Where(rival => rival is not PeriodicSettings)];
            results = (trials with { Runs = deals }).Run(rivals, advance, cancel);
        }

        return new PolicyAdvice(results[0], results.Skip(1).Where(result => result.HindsightHoldS is null).MinBy(result => result.WorstAgeS)!);
    }
}

using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;
using RosPatrol.Simulation.Statistics;

namespace RosPatrol.Simulation.Trials;

/// <summary>
/// Finds the strongest simple rival on a log: the one hold for all stations that gives the least worst age in hindsight.
/// The curve is jagged, since a round may fall in step with the day, so every hold of a grid is tried.
/// </summary>
internal static class EqualHoldSearch
{
    private const int StepsPerDoubling = 4;
    private const int MostRuns = 48;

    /// <summary>Holds so short that a run has more visits than this are tried only while the age still falls.</summary>
    private const double UsualVisits = 30_000;

    /// <param name="trials">Of a replayed log, with no number of rounds.</param>
    /// <param name="advance">Is told each further fraction of the work that is done.</param>
    public static PatrolSummary Best(PolicyTrials trials, Action<double> advance, CancellationToken cancel)
    {
        var route = new Planner(trials.MissionsOf(trials.Mission)[0]).Route;
        var stations = Math.Max(1, route.Stations.Count);
        var (durationS, legS) = (Math.Min(trials.DurationS, trials.Scenarios(0).DurationS), route.TravelS / stations);
        double VisitsWith(double holdS) => durationS / (holdS + legS);

        // From one round in the whole log, down to where the robot does little but travel.
        double[] holdsS =
        [
            .. Enumerable.Range(0, int.MaxValue)
                .Select(step => durationS / stations / double.Exp2((double)step / StepsPerDoubling))
                .TakeWhile((holdS, step) => step == 0 || holdS >= Math.Max(1, legS / 4)),
        ];
        var usualWork = holdsS.Select(VisitsWith).TakeWhile(visits => visits <= UsualVisits).Sum();

        // What is learned would change nothing but the time that this takes.
        var search = trials with { Mission = trials.Mission with { Learning = false }, Runs = Math.Min(trials.Runs, MostRuns) };
        var (best, leastS) = (0, double.PositiveInfinity);
        for (var step = 0; step < holdsS.Length && (VisitsWith(holdsS[step]) <= UsualVisits || step <= best + StepsPerDoubling); step++)
        {
            var ageS = With(search, holdsS[step]).WorstAgeS;
            (best, leastS) = ageS < leastS ? (step, ageS) : (best, leastS);
            advance(VisitsWith(holdsS[step]) / usualWork);
        }

        return With(trials, holdsS[best]) with { HindsightHoldS = holdsS[best] };

        PatrolSummary With(PolicyTrials these, double holdS) =>
            (these with { Mission = these.Mission with { Policy = new EqualHoldSettings { HoldS = holdS } } }).Run([], _ => { }, cancel)[0];
    }
}

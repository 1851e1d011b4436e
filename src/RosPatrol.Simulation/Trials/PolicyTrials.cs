using System.Collections.Immutable;
using RosPatrol.Executive.Missions;
using RosPatrol.Executive.Plans;
using RosPatrol.Planning.Policies;
using RosPatrol.Planning.Tours;
using RosPatrol.Simulation.Statistics;

namespace RosPatrol.Simulation.Trials;

/// <summary>Simulates a mission several times and under several policies, on all cores.</summary>
/// <param name="Scenarios">The scenario of each run.</param>
internal sealed record PolicyTrials(Mission Mission, Func<int, Scenario> Scenarios)
{
    private const int Slices = 200;

    // Enough rounds to know each delay to about 3%, unless the mission is so large that it would keep the user waiting.
    private const long UsualRounds = 10_000;
    private const long UsualVisits = 1_000_000;

    private const long UsualReplannings = 3_000_000;

    private static readonly PolicySettings[] Kinds = [new CyclicSettings(), new PeriodicSettings(), new FeedbackSettings(), new AdaptiveSettings()];

    public int Runs { get; init; } = 1;

    public long? Rounds { get; init; }

    public double DurationS { get; init; } = double.PositiveInfinity;

    /// <summary>
    /// The stations of each of the mission's robots; empty for a single patrol. Each robot is an executive of its own.
    /// The first makes the rounds that are asked for, and the others run for as long.
    /// </summary>
    public IReadOnlyList<(Robot Robot, IReadOnlySet<string> Stations)> Shares { get; init; } = [];

    /// <summary>Each station's place in the results, which is the one that it had in the user's mission.</summary>
    private Dictionary<string, int> Listed { get; } = Mission.Stations.Index().ToDictionary(each => each.Item.Name, each => each.Index);

    /// <summary>The policies to set beside a mission's own.</summary>
    public static PolicySettings[] RivalsOf(PolicySettings own) => [.. Kinds.Where(each => each.Name != own.Name)];

    /// <summary>A log is replayed hundreds of times, so its tour is searched for once and then listed.</summary>
    public PolicyTrials WithTourListed(CancellationToken cancel)
    {
        if (!Scenarios(0).IsReplay || Mission.Order == StationOrder.Listed || Mission.Travel is LegTravel || Shares.Count > 0)
        {
            return this;
        }

        var planner = Planner.Searched(Mission, new TourOptions(), null, cancel);
        var indexes = planner.Stations.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        int[] order = [.. planner.Route.Stations.Select(id => indexes[id]).Union(indexes.Values)];
        var travel = Mission.Travel is MatrixTravel matrix
            ? matrix with { RowsS = [.. order.Select(from => order.Select(to => matrix.RowsS[from][to]).ToImmutableArray())] }
            : Mission.Travel;
        return this with { Mission = Mission with { Stations = [.. order.Select(at => Mission.Stations[at])], Travel = travel, Order = StationOrder.Listed } };
    }

    /// <summary>Runs every policy, the mission's own first, and last the best equal hold: on a log, the one that is best in hindsight.</summary>
    /// <param name="advance">Is told, from any thread, each further fraction of the work that is done.</param>
    public PatrolSummary[] Compare(Action<double> advance, CancellationToken cancel)
    {
        if (!Scenarios(0).IsReplay)
        {
            return Run([.. RivalsOf(Mission.Policy), new EqualHoldSettings()], advance, cancel);
        }

        var policies = Run(RivalsOf(Mission.Policy), done => advance(done / 2), cancel);
        var asLong = Rounds is null ? this : this with { Rounds = null, DurationS = policies[0].DurationS };
        return [.. policies, EqualHoldSearch.Best(asLong, done => advance(done / 2), cancel)];
    }

    /// <param name="rivals">Each sees the same events as the mission's policy, for as long.</param>
    /// <param name="advance">Is told, from any thread, each further fraction of the work that is done.</param>
    /// <returns>The summary of the mission's policy, then of each rival.</returns>
    public PatrolSummary[] Run(IReadOnlyList<PolicySettings> rivals, Action<double> advance, CancellationToken cancel)
    {
        var slice = 1.0 / Slices / Runs / (1 + rivals.Count) / Math.Max(1, Shares.Count);
        var own = ParallelWork.Map(Runs, run => RunAll(Mission, Scenarios(run), Rounds, DurationS), cancel);
        var others = ParallelWork.Map(
            Runs * rivals.Count,
            job => RunAll(Mission with { Policy = rivals[job / Runs] }, Scenarios(job % Runs), null, own[job % Runs].DurationS),
            cancel);
        return [.. own.Concat(others).Chunk(Runs).Select(PatrolSummary.MeanOf)];

        PatrolSummary RunAll(Mission site, Scenario scenario, long? rounds, double durationS)
        {
            var missions = MissionsOf(site);
            var first = RunOne(missions[0], scenario, rounds, durationS);
            var all = PatrolSummary.Together([first, .. missions.Skip(1).Select(mission => RunOne(mission, scenario, null, first.DurationS))]);
            return all with { Stations = [.. all.Stations.OrderBy(station => Listed[station.Name])] };
        }

        PatrolSummary RunOne(Mission mission, Scenario scenario, long? rounds, double durationS)
        {
            var patrol = new SimulatedPatrol(scenario.Deal(mission), scenario.Events, scenario.StartUnixS, cancel);
            durationS = Math.Min(durationS, scenario.DurationS);
            rounds ??= double.IsFinite(durationS) ? null : DefaultRounds(rivals);
            for (var done = 1.0; done <= Slices; done++)
            {
                patrol.RunUntil(rounds is { } all ? (long)(all * done / Slices) : long.MaxValue, durationS * (done / Slices), cancel);
                advance(slice);
            }

            return patrol.Summary();
        }
    }

    /// <summary>The mission of each robot.</summary>
    public Mission[] MissionsOf(Mission site) => Shares.Count == 0 ? [site] : [.. Shares.Select(share => site.For(share.Robot).Only(share.Stations))];

    /// <summary>Under the periodic policy or with a sensor's radius, what is learned in one visit has every station planned again.</summary>
    public bool ReplansAll(IEnumerable<PolicySettings> rivals) =>
        Mission.Learning && (Mission.SensorRadius > 0 || rivals.Append(Mission.Policy).Any(each => each is PeriodicSettings));

    private long DefaultRounds(IEnumerable<PolicySettings> rivals)
    {
        var stations = Math.Max(1, Mission.Stations.Length);
        return Math.Clamp((ReplansAll(rivals) ? Math.Min(UsualVisits, UsualReplannings / stations) : UsualVisits) / stations, 10, UsualRounds);
    }
}

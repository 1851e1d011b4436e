namespace RosPatrol.Planning.Fleets;

/// <summary>
/// Gives each robot stations of its own, so that the fleet's worst weighted delay is least. The same problem always gives the same split.
/// Cancelling does not throw: it gives the best so far.
/// </summary>
internal sealed class Splitter(SplitProblem problem)
{
    // A step of the search costs in proportion to the size of a group.
    private const int StepsPerStation = 150;
    private const int MostWork = 1_500_000;
    private const int FewestCalibrations = 4;
    private const int MostCalibrations = 40;

    private readonly Dictionary<(Patroller Robot, string Group), double> _delaysS = [];

    private int Count => problem.Stations.Count;

    private int Steps => (int)Math.Min((long)StepsPerStation * Count, (long)MostWork * Math.Min(problem.Robots.Count, Count) / Count);

    /// <summary>The best of all splits where the stations are few, and otherwise the best that a search finds.</summary>
    public Split Best(CancellationToken cancellation = default) =>
        Count == 0 ? Judge([])
        : problem.Robots.Count == 1 ? Complete(new int[Count])
        : EverySplit.IsQuick(problem) && EverySplit.Best(problem, DelayS, cancellation) is { } owners ? Judge(owners)
        : Search(cancellation);

    /// <summary>Leaves every station with its owner, and finds one for each that has none.</summary>
    public Split Complete(IReadOnlyList<int> owners) => Judge(Count == 0 ? [] : BegunFrom(owners).Owners);

    /// <summary>A split that is at least as good, and moves few stations for what it gains.</summary>
    public Split Improve(Split split, CancellationToken cancellation = default)
    {
        if (Count == 0 || problem.Robots.Count == 1)
        {
            return split;
        }

        var search = BegunFrom(split.Owners);
        search.Anchor();
        search.Anneal(Steps / 4, heat: 0.02, cancellation);
        var improved = Refine(search, Steps / 4, cancellation);
        return improved.WorstDelayS < split.WorstDelayS ? improved : split;
    }

    internal Split Search(CancellationToken cancellation)
    {
        var search = BegunFrom(CutOneTour());
        search.Anneal(Steps, heat: 0.1, cancellation);
        return Refine(search, Steps, cancellation);
    }

    private SplitSearch BegunFrom(IReadOnlyList<int> owners)
    {
        var search = new SplitSearch(problem);
        search.Begin(owners);
        return search;
    }

    /// <summary>The guide is some percent off, and differently for each group. So the real plans correct it, and the search goes on.</summary>
    private Split Refine(SplitSearch search, int steps, CancellationToken cancellation)
    {
        var times = Math.Clamp(800 / Count, FewestCalibrations, MostCalibrations);
        var latest = Judge(search.Owners);
        var best = latest;
        for (var time = 0; time < times && !cancellation.IsCancellationRequested; time++)
        {
            var wanders = time >= FewestCalibrations && time % 2 == 0;
            search.Calibrate(latest.DelaysS, jitter: wanders ? 0.06 : 0);
            search.Anneal(steps / times, heat: wanders ? 0.3 : 0.02, cancellation);
            latest = Judge(search.Owners);
            best = latest.WorstDelayS < best.WorstDelayS ? latest : best;
        }

        return best;
    }

    /// <summary>Cuts a tour of all stations into a stretch for each robot, in the order of their homes and in proportion to their time at work.</summary>
    private int[] CutOneTour()
    {
        var tour = QuickTour.Through(problem, 0, [.. Enumerable.Range(0, Count)]);
        var robots = problem.Robots
            .Select((robot, index) => (
                Index: index,
                Nearest: Enumerable.Range(0, Count).MinBy(place => robot.Stretches[tour[place]]),
                Capacity: robot.Stretches.Average(stretch => 1 / stretch)))
            .OrderBy(robot => robot.Nearest)
            .ToArray();
        var guide = new DelayGuide(problem);
        var capacityPerS = robots.Sum(robot => robot.Capacity) / tour.Sum(guide.GapS);
        var (owners, turn, used) = (new int[Count], 0, 0.0);
        foreach (var station in tour)
        {
            while (used >= robots[turn].Capacity && turn < robots.Length - 1)
            {
                used -= robots[turn++].Capacity;
            }

            owners[station] = robots[turn].Index;
            used += capacityPerS * guide.GapS(station);
        }

        return owners;
    }

    private Split Judge(IReadOnlyList<int> owners)
    {
        var groups = Enumerable.Range(0, Count).ToLookup(station => owners[station]);
        return new([.. owners], [.. problem.Robots.Select((_, robot) => DelayS(robot, [.. groups[robot]]))]);
    }

    private double DelayS(int index, int[] group)
    {
        var (robot, name) = (problem.Robots[index], string.Join(' ', group));
        return group.Length == 0 ? 0
            : Array.Exists(group, station => double.IsInfinity(robot.Stretches[station])) ? double.PositiveInfinity
            : _delaysS.TryGetValue((robot, name), out var knownS) ? knownS
            : _delaysS[(robot, name)] = robot.WorstDelayS(group);
    }
}

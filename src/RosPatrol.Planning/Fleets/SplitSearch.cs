using RosPatrol.Planning.Tours;

namespace RosPatrol.Planning.Fleets;

/// <summary>
/// Anneals a split by the <see cref="DelayGuide"/>. Each step takes a few neighbouring stations out and puts each back where it does least harm.
/// It lowers the sum of a high power of the robots' delays, since the greatest alone would not show a gain at any other robot.
/// </summary>
internal sealed class SplitSearch
{
    private const int NeighboursKept = 10;
    private const int FewRobots = 4;

    /// <summary>The part of the delay that it is worth to leave all stations with the robots that have them.</summary>
    private const double WorthOfStaying = 0.05;

    private readonly SplitProblem _problem;
    private readonly DelayGuide _guide;
    private readonly int[][] _neighbours;
    private readonly Round[] _rounds;
    private readonly Round[] _saved;
    private readonly Round[] _trial;
    private readonly double[] _costs;
    private readonly double[] _scales;
    private readonly int[] _owners;
    private readonly Dictionary<int, double> _touched = [];
    private readonly Random _random = new(1);
    private int[]? _anchors;
    private double _power = 8;

    public SplitSearch(SplitProblem problem)
    {
        (_problem, _guide) = (problem, new DelayGuide(problem));
        var arcs = Neighbours.Arcs(problem.Robots[0].Times, NeighboursKept).ToLookup(arc => arc.From, arc => arc.To);
        _neighbours = [.. Enumerable.Range(0, problem.Stations.Count).Select(station => arcs[station].Distinct().ToArray())];
        (_rounds, _saved, _trial) = (NewRounds(), NewRounds(), NewRounds());
        (_costs, _owners) = (new double[RobotCount], new int[problem.Stations.Count]);

        // Scaled delays are near 1, so that their powers neither overflow nor vanish.
        var usualS = Enumerable.Range(0, _owners.Length).Sum(_guide.GapS) / RobotCount;
        _scales = [.. _rounds.Select(_ => 1 / usualS)];

        Round[] NewRounds() => [.. problem.Robots.Select(robot => new Round(robot, problem.KeepsOrder))];
    }

    public IReadOnlyList<int> Owners => _owners;

    private int RobotCount => _problem.Robots.Count;

    /// <summary>Starts from these owners. A station that has none, or one that may not take it, goes where it does least harm.</summary>
    public void Begin(IReadOnlyList<int> owners)
    {
        for (var station = 0; station < _owners.Length; station++)
        {
            _owners[station] = owners[station] is >= 0 and var robot && _guide.MayTake(robot, station) ? robot : Split.Nobody;
        }

        var groups = Enumerable.Range(0, _owners.Length).ToLookup(station => _owners[station]);
        for (var robot = 0; robot < RobotCount; robot++)
        {
            _rounds[robot].Become(QuickTour.Through(_problem, robot, [.. groups[robot]]));
            _costs[robot] = CostOf(robot, _rounds[robot]);
        }

        foreach (var orphan in groups[Split.Nobody].OrderByDescending(_guide.GapS))
        {
            Place(orphan, Enumerable.Range(0, RobotCount));
        }
    }

    /// <summary>From now on, moving a station from the robot that has it now costs something.</summary>
    public void Anchor() => _anchors = [.. _owners];

    /// <summary>Scales the guide so that it gives these delays for the groups as they are, and aims more closely at the greatest.</summary>
    /// <param name="jitter">A random error to add, which sends the search another way.</param>
    public void Calibrate(IReadOnlyList<double> delaysS, double jitter)
    {
        var unitS = delaysS.Where(double.IsFinite).DefaultIfEmpty().Max();
        var ratios = _rounds.Select((round, robot) => delaysS[robot] / unitS / _guide.DelayS(robot, round.Stations, round.TravelS)).ToArray();
        var usual = ratios.Where(double.IsNormal).DefaultIfEmpty(_scales[0]).Average();
        _power = 48;
        for (var robot = 0; robot < RobotCount; robot++)
        {
            _scales[robot] = (double.IsNormal(ratios[robot]) ? ratios[robot] : usual) * (1 + (jitter * ((2 * _random.NextDouble()) - 1)));
            _costs[robot] = CostOf(robot, _rounds[robot]);
        }
    }

    /// <param name="heat">At first a step may lose about this part of what one station costs.</param>
    public void Anneal(int steps, double heat, CancellationToken cancellation)
    {
        for (var step = 0; step < steps && !cancellation.IsCancellationRequested; step++)
        {
            _touched.Clear();
            var before = _costs.Sum();
            var changes = _random.Next(50) == 0 ? ExchangeRounds() : Reshuffle();
            var moves = changes.Sum(change => Strays(change.Station, _owners[change.Station]) - Strays(change.Station, change.From));
            var loss = (Math.Log(_costs.Sum() / before) / _power * _owners.Length) + (WorthOfStaying * moves);
            if (!(loss <= -heat * Math.Pow(0.01, (double)step / steps) * Math.Log(1 - _random.NextDouble())))
            {
                Undo(changes);
            }
        }
    }

    private int Strays(int station, int owner) => _anchors is null || _anchors[station] == owner ? 0 : 1;

    // Capped, so that a hopeless group still compares with another.
    private double CostOf(int robot, Round round) =>
        _guide.DelayS(robot, round.Stations, round.TravelS) is var delayS && double.IsFinite(delayS)
            ? Math.Pow(Math.Min(_scales[robot] * delayS, Math.Pow(1e300, 1 / _power)), _power)
            : double.PositiveInfinity;

    private (int Station, int From)[] Reshuffle()
    {
        // A second cluster, anywhere, lets far stations change places where the holds matter more than the travel.
        var worst = _rounds[Array.IndexOf(_costs, _costs.Max())].Stations;
        var first = Cluster(worst.Count > 0 && _random.Next(4) == 0 ? worst[_random.Next(worst.Count)] : _random.Next(_owners.Length));
        var taken = _random.Next(4) == 0 ? first.Union(Cluster(_random.Next(_owners.Length))) : first;
        (int Station, int From)[] changes = [.. taken.Select(station => (station, _owners[station])).Where(change => change.Item2 != Split.Nobody)];
        foreach (var (station, from) in changes)
        {
            Touch(from).Remove(station);
        }

        int[] losers = [.. _touched.Keys];
        Array.ForEach(losers, robot => _costs[robot] = CostOf(robot, _rounds[robot]));
        _random.Shuffle(changes);
        foreach (var (station, _) in changes)
        {
            Place(station, RobotCount <= FewRobots
                ? Enumerable.Range(0, RobotCount)
                : _neighbours[station].Select(other => _owners[other]).Union(losers).Union([Array.IndexOf(_costs, _costs.Min())]));
        }

        return changes;

        IEnumerable<int> Cluster(int seed) => _neighbours[seed].Take(_random.Next(_random.Next(NeighboursKept) + 1)).Prepend(seed);
    }

    private (int Station, int From)[] ExchangeRounds()
    {
        var (one, other) = (_random.Next(RobotCount), _random.Next(RobotCount));
        if (_problem.Robots[one] == _problem.Robots[other])
        {
            return [];
        }

        (int Station, int From)[] changes = [.. Touch(one).Stations.Concat(Touch(other).Stations).Select(station => (station, _owners[station]))];
        foreach (var (to, from) in (ReadOnlySpan<(int, int)>)[(one, other), (other, one)])
        {
            _rounds[to].Become(_saved[from].Stations);
            _rounds[to].Stations.ForEach(station => _owners[station] = to);
            _costs[to] = CostOf(to, _rounds[to]);
        }

        return changes;
    }

    private void Place(int station, IEnumerable<int> robots)
    {
        var (best, bestCost) = (Split.Nobody, 0.0);
        foreach (var robot in robots.Where(robot => robot != Split.Nobody && _guide.MayTake(robot, station)))
        {
            _trial[robot].CopyFrom(_rounds[robot]);
            _trial[robot].Add(station);
            if (CostOf(robot, _trial[robot]) is var cost && (best == Split.Nobody || cost - _costs[robot] < bestCost - _costs[best]))
            {
                (best, bestCost) = (robot, cost);
            }
        }

        _owners[station] = best;
        if (best != Split.Nobody)
        {
            Touch(best).CopyFrom(_trial[best]);
            _costs[best] = bestCost;
        }
    }

    /// <summary>A round that is about to change, saved for <see cref="Undo"/>.</summary>
    private Round Touch(int robot)
    {
        if (_touched.TryAdd(robot, _costs[robot]))
        {
            _saved[robot].CopyFrom(_rounds[robot]);
        }

        return _rounds[robot];
    }

    private void Undo((int Station, int From)[] changes)
    {
        foreach (var (robot, cost) in _touched)
        {
            _rounds[robot].CopyFrom(_saved[robot]);
            _costs[robot] = cost;
        }

        Array.ForEach(changes, change => _owners[change.Station] = change.From);
    }
}

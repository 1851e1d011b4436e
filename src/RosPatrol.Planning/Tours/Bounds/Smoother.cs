using System.Runtime.CompilerServices;

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>
/// Turns pushes on single stops into steps for their penalties. A tree responds only to differences of penalty between neighbours, so a
/// tight cluster must move as one and a long row must tilt as a whole, which steps of single stops would take millions of rounds to do.
/// The pushes are therefore currents in a network whose resistances are the legs, and the steps are its voltages. The network is solved
/// approximately, by the sparse Gaussian elimination of Kyng and Sachdeva.
/// </summary>
internal sealed class Smoother
{
    private const double OwnShare = 0.2;

    private readonly List<(int Stop, double Resistance, (int Other, double Share)[] Links)> _eliminated = [];
    private readonly double[] _ownScales;

    public Smoother(ArcGraph graph, Random random)
    {
        var stops = Enumerable.Range(0, graph.Times.Count).ToArray();
        double[] costs = [.. graph.Costs];

        // A leg that takes no time would be a short circuit.
        var shortest = (1e-3 * costs.Where(cost => cost > 0).Order().Take(costs.Length / 2).DefaultIfEmpty(1).Average()) + 1e-100;
        var links = Array.ConvertAll(stops, _ => new Dictionary<int, double>());
        for (var arc = 0; arc < graph.Count; arc++)
        {
            Link(links, graph[arc].From, graph[arc].To, 1 / (costs[arc] + shortest));
        }

        // Besides moving with its neighbours, a stop moves alone on the scale of its own legs.
        _ownScales =
            Array.ConvertAll(links, own => OwnShare * own.Values.OrderDescending().Take(4).Average(conductance => 1 / conductance));
        var queue = new PriorityQueue<int, int>(stops.Select(stop => (stop, links[stop].Count)));
        while (queue.TryDequeue(out var stop, out var degree))
        {
            if (links[stop].Count > degree)
            {
                queue.Enqueue(stop, links[stop].Count);
            }
            else
            {
                Eliminate(links, stop, random);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Smooth(ReadOnlySpan<double> pushes, Span<double> steps)
    {
        pushes.CopyTo(steps);
        foreach (var (stop, _, links) in _eliminated)
        {
            foreach (var (other, share) in links)
            {
                steps[other] += share * steps[stop];
            }
        }

        for (var index = _eliminated.Count - 1; index >= 0; index--)
        {
            var (stop, resistance, links) = _eliminated[index];
            var voltage = steps[stop] * resistance;
            foreach (var (other, share) in links)
            {
                voltage += share * steps[other];
            }

            steps[stop] = voltage;
        }

        for (var stop = 0; stop < pushes.Length; stop++)
        {
            steps[stop] += _ownScales[stop] * pushes[stop];
        }
    }

    private static void Link(Dictionary<int, double>[] links, int a, int b, double conductance) =>
        links[a][b] = links[b][a] = links[a].GetValueOrDefault(b) + conductance;

    // Exact elimination would link every two neighbours. A random tree over them does as well on average, and keeps the network sparse.
    private void Eliminate(Dictionary<int, double>[] links, int stop, Random random)
    {
        var own = links[stop].Select(link => (Other: link.Key, Conductance: link.Value)).ToArray();
        Array.Sort(own, (a, b) => (a.Conductance, a.Other).CompareTo((b.Conductance, b.Other)));
        var total = own.Sum(link => link.Conductance);
        var later = total;
        for (var index = 0; index < own.Length; index++)
        {
            links[own[index].Other].Remove(stop);
            later -= own[index].Conductance;
            var (partner, draw) = (own.Length - 1, random.NextDouble() * later);
            while (partner > index + 1 && (draw -= own[partner].Conductance) > 0)
            {
                partner--;
            }

            if (partner > index)
            {
                Link(links, own[index].Other, own[partner].Other, own[index].Conductance * (later / total));
            }
        }

        _eliminated.Add((stop, total > 0 ? 1 / total : 0, Array.ConvertAll(own, link => (link.Other, link.Conductance / total))));
    }
}

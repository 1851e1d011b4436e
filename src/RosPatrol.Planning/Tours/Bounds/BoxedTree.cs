using System.Runtime.CompilerServices;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours.Bounds;

/// <summary>
/// The exact cheapest tree over all stops but the hub, without looking at every pair. In each round every fragment takes its cheapest
/// leg to another (Borůvka), and whole boxes of stops are ruled out by their distance and their least penalty.
/// </summary>
internal sealed class BoxedTree(StraightTimes times, double[] penalties)
{
    private const int Mixed = -1;

    private readonly KdTree _boxes = times.Sites.Tree;
    private readonly double[] _leastPenalty = new double[times.Sites.Tree.Size];
    private readonly int[] _fragmentOfBox = new int[times.Sites.Tree.Size];
    private readonly int[] _fragmentOfStop = new int[times.Count];
    private readonly (Arc Arc, double Weight)[] _cheapest = new (Arc, double)[times.Count];

    public List<Arc> Span()
    {
        var tree = new List<Arc>(times.Count);
        var fragments = new DisjointSets(times.Count);
        while (tree.Count < times.Count - 2)
        {
            Label(fragments);
            Array.Fill(_cheapest, (default, double.PositiveInfinity));
            foreach (var stop in _boxes.SitesIn(KdTree.Root))
            {
                if (stop != OneTree.Hub)
                {
                    Search(KdTree.Root, stop, ref _cheapest[_fragmentOfStop[stop]]);
                }
            }

            // Entries that no fragment filled join the hub to itself, which is no join.
            tree.AddRange(_cheapest.Select(leg => leg.Arc).Where(arc => fragments.Join(arc.From, arc.To)));
        }

        return tree;
    }

    private void Label(DisjointSets fragments)
    {
        for (var box = _boxes.Size - 1; box >= KdTree.Root; box--)
        {
            if (!_boxes.IsLeaf(box))
            {
                var (low, high) = (KdTree.Low(box), KdTree.High(box));
                _fragmentOfBox[box] = _fragmentOfBox[low] == _fragmentOfBox[high] ? _fragmentOfBox[low] : Mixed;
                _leastPenalty[box] = Math.Min(_leastPenalty[low], _leastPenalty[high]);
                continue;
            }

            (_fragmentOfBox[box], _leastPenalty[box]) = (fragments.Find(_boxes.SitesIn(box)[0]), double.PositiveInfinity);
            foreach (var stop in _boxes.SitesIn(box))
            {
                _fragmentOfStop[stop] = fragments.Find(stop);
                _fragmentOfBox[box] = _fragmentOfBox[box] == _fragmentOfStop[stop] ? _fragmentOfBox[box] : Mixed;
                _leastPenalty[box] = Math.Min(_leastPenalty[box], penalties[stop]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int box, int stop, ref (Arc Arc, double Weight) cheapest)
    {
        if (_boxes.IsLeaf(box))
        {
            foreach (var other in _boxes.SitesIn(box))
            {
                if (other != OneTree.Hub && _fragmentOfStop[other] != _fragmentOfStop[stop]
                    && times.Between(stop, other) + penalties[stop] + penalties[other] is var weight && weight < cheapest.Weight)
                {
                    cheapest = (new(stop, other), weight);
                }
            }

            return;
        }

        var (near, far) = (KdTree.Low(box), KdTree.High(box));
        var (nearWeight, farWeight) = (LeastWeight(near, stop), LeastWeight(far, stop));
        if (farWeight < nearWeight)
        {
            (near, far, nearWeight, farWeight) = (far, near, farWeight, nearWeight);
        }

        if (nearWeight < cheapest.Weight)
        {
            Search(near, stop, ref cheapest);
        }

        if (farWeight < cheapest.Weight)
        {
            Search(far, stop, ref cheapest);
        }
    }

    private double LeastWeight(int box, int stop) => _fragmentOfBox[box] == _fragmentOfStop[stop]
        ? double.PositiveInfinity
        : times.AtLeast(stop, box) + penalties[stop] + _leastPenalty[box];
}

namespace RosPatrol.Planning.Travel;

/// <summary>The paths from one point to every corner: Dijkstra's search, each path pulled straight past needless bends (Theta*).</summary>
internal sealed class PathTree
{
    private const double Rounding = 1e-6;

    private readonly FreeSpace _space;
    private readonly CornerGraph _corners;
    private readonly MapPoint _start;

    // By corner, with the start as one more after the last.
    private readonly double[] _lengths;
    private readonly int[] _lastBends;

    public PathTree(FreeSpace space, CornerGraph corners, Anchor start)
    {
        (_space, _corners, _start) = (space, corners, start.Point);
        (_lengths, _lastBends) = (new double[corners.Count + 1], new int[corners.Count + 1]);
        Array.Fill(_lengths, double.PositiveInfinity);
        Array.Fill(_lastBends, Start);
        _lengths[Start] = 0;
        Array.ForEach(start.Corners, corner => _lengths[corner] = _start.DistanceTo(corners[corner]));

        // Neighbouring corners mostly share their last bend, so one failed look at it is remembered.
        var hiddenFrom = Enumerable.Repeat(-1, corners.Count).ToArray();
        var queue = new PriorityQueue<int, double>(start.Corners.Select(corner => (corner, _lengths[corner])));
        while (queue.TryDequeue(out var corner, out var length))
        {
            foreach (var (next, linkLength) in length == _lengths[corner] ? corners.LinksOf(corner) : [])
            {
                var best = Straighten(corner, length + linkLength, corners[next], toBeat: _lengths[next], ref hiddenFrom[next]);
                if (best.Length < _lengths[next] - Rounding)
                {
                    (_lastBends[next], _lengths[next]) = best;
                    queue.Enqueue(next, best.Length);
                }
            }
        }
    }

    private int Start => _corners.Count;

    /// <summary>The length in cells of the path to a point in the start's region.</summary>
    public double LengthTo(Anchor end) => Approach(end).Length;

    /// <summary>Where that path bends, from the start on.</summary>
    public Stack<MapPoint> BendsTo(Anchor end)
    {
        var bends = new Stack<MapPoint>();
        for (var bend = Approach(end).Bend; bend != Start; bend = _lastBends[bend])
        {
            bends.Push(_corners[bend]);
        }

        return bends;
    }

    private (int Bend, double Length) Approach(Anchor end)
    {
        var (best, hiddenFrom) = ((Bend: Start, Length: double.PositiveInfinity), -1);
        foreach (var corner in end.Corners)
        {
            var way = Straighten(corner, Via(corner, end.Point), end.Point, toBeat: best.Length, ref hiddenFrom);
            best = way.Length < best.Length ? way : best;
        }

        return best;
    }

    private MapPoint Point(int bend) => bend == Start ? _start : _corners[bend];

    private double Via(int bend, MapPoint end) => _lengths[bend] + Point(bend).DistanceTo(end);

    // Goes back along the path for as long as its bends can see the end.
    private (int Bend, double Length) Straighten(int bend, double length, MapPoint end, double toBeat, ref int hiddenFrom)
    {
        while (bend != Start && _lastBends[bend] is var earlier && earlier != hiddenFrom
            && Via(earlier, end) is var shorter && shorter < toBeat - Rounding)
        {
            if (!_space.Sees(Point(earlier), end))
            {
                hiddenFrom = earlier;
                break;
            }

            (bend, length) = (earlier, shorter);
        }

        return (bend, length);
    }
}

namespace RosPatrol.Planning.Travel;

/// <summary>The paths from one point to every corner: Dijkstra's search, with each path pulled straight past the bends it does not need (Theta*).</summary>
internal sealed class PathTree
{
    private readonly FreeSpace _space;
    private readonly CornerGraph _corners;
    private readonly MapPoint _start;

    // By corner, with the start as one more after the last.
    private readonly double[] _lengths;
    private readonly int[] _lastBends;

    public PathTree(FreeSpace space, CornerGraph corners, MapPoint start)
    {
        (_space, _corners, _start) = (space, corners, start);
        (_lengths, _lastBends) = (new double[corners.Count + 1], new int[corners.Count + 1]);
        Array.Fill(_lengths, double.PositiveInfinity);
        (_lengths[Start], _lastBends[Start]) = (0, Start);

        var first = corners.NearestTo(start);
        (_lengths[first], _lastBends[first]) = (start.DistanceTo(corners[first]), Start);
        var queue = new PriorityQueue<int, double>([(first, _lengths[first])]);
        while (queue.TryDequeue(out var corner, out var length))
        {
            foreach (var (next, linkLength) in length == _lengths[corner] ? corners.LinksOf(corner) : [])
            {
                var best = Straighten(corner, length + linkLength, corners[next], toBeat: _lengths[next]);
                if (best.Length < _lengths[next] - 1e-6)
                {
                    (_lastBends[next], _lengths[next]) = best;
                    queue.Enqueue(next, best.Length);
                }
            }
        }
    }

    private int Start => _corners.Count;

    /// <summary>The length in cells of the path to a point in the start's region.</summary>
    public double LengthTo(MapPoint end) => Approach(end).Length;

    /// <summary>Where that path bends, from the start on.</summary>
    public Stack<MapPoint> BendsTo(MapPoint end)
    {
        var bends = new Stack<MapPoint>();
        for (var bend = Approach(end).Bend; bend != Start; bend = _lastBends[bend])
        {
            bends.Push(_corners[bend]);
        }

        return bends;
    }

    private (int Bend, double Length) Approach(MapPoint end)
    {
        var nearest = _corners.NearestTo(end);
        var best = Straighten(nearest, Via(nearest, end), end, toBeat: double.PositiveInfinity);
        foreach (var (corner, _) in _corners.LinksOf(nearest))
        {
            var direct = Via(corner, end) < best.Length && _space.Sees(_corners[corner], end) ? Via(corner, end) : double.PositiveInfinity;
            var way = Straighten(corner, direct, end, toBeat: best.Length);
            best = way.Length < best.Length ? way : best;
        }

        return best;
    }

    private MapPoint Point(int bend) => bend == Start ? _start : _corners[bend];

    private double Via(int bend, MapPoint end) => _lengths[bend] + Point(bend).DistanceTo(end);

    // Goes back along the path for as long as its bends can see the end.
    private (int Bend, double Length) Straighten(int bend, double length, MapPoint end, double toBeat)
    {
        while (bend != Start && _lastBends[bend] is var earlier && Via(earlier, end) is var shorter
            && shorter < toBeat - 1e-6 && _space.Sees(Point(earlier), end))
        {
            (bend, length) = (earlier, shorter);
        }

        return (bend, length);
    }
}

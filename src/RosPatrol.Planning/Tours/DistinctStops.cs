using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tours;

/// <summary>Treats stops on one point as one. Left apart, they would fill each other's lists of neighbours and hide all others.</summary>
internal sealed class DistinctStops
{
    private readonly int[][] _groups;

    public DistinctStops(TravelTimes times)
    {
        _groups = times.GroupsOnOnePoint();
        Times = _groups.Length == times.Count ? times : times.Subset(Array.ConvertAll(_groups, group => group[0]));
    }

    /// <summary>The times between the points.</summary>
    public TravelTimes Times { get; }

    /// <summary>The points, in the order in which a tour of the stops first reaches them.</summary>
    public int[] ToPoints(int[] order)
    {
        var pointOf = new int[order.Length];
        foreach (var (point, group) in _groups.Index())
        {
            Array.ForEach(group, stop => pointOf[stop] = point);
        }

        return [.. order.Select(stop => pointOf[stop]).Distinct()];
    }

    public int[] ToStops(int[] points) => [.. points.SelectMany(point => _groups[point])];
}

namespace RosPatrol.Planning.Travel;

/// <summary>Shortest paths at any angle across a map, for a round robot. Costly to make, then immutable and quick to ask.</summary>
public sealed class Roadmap
{
    public const int MostCorners = 500_000;

    private readonly FreeSpace _space;
    private readonly CornerGraph _corners;
    private readonly double _resolution;

    private Roadmap(FreeSpace space, CornerGraph corners, double resolution) =>
        (_space, _corners, _resolution) = (space, corners, resolution);

    /// <returns>Null when the obstacles have more than <see cref="MostCorners"/> corners.</returns>
    public static Roadmap? Of(OccupancyGrid grid, double robotRadius) => Of(grid, robotRadius, null);

    /// <inheritdoc cref="Of(OccupancyGrid, double)"/>
    /// <param name="keepout">A mask whose occupied cells the robot's centre may not enter.</param>
    public static Roadmap? Of(OccupancyGrid grid, double robotRadius, OccupancyGrid? keepout)
    {
        var space = new FreeSpace(grid, robotRadius, keepout);
        var corners = CornerGraph.FindCorners(space).Take(MostCorners + 1).ToList();
        return corners.Count > MostCorners ? null : new(space, new CornerGraph(space, corners), grid.Resolution);
    }

    public Footing FootingAt(Position position) => _space.FootingAt(position);

    /// <summary>A number shared by just those free positions that have a way between them.</summary>
    public int RegionOf(Position position) => _corners.RegionOf(_corners.NearestTo(_space.Locate(position)));

    /// <summary>The ends of a path and its bends, for drawing. Just the ends where one is not free, or there is no way.</summary>
    public IReadOnlyList<Position> WayBetween(Position from, Position to)
    {
        var (start, end) = (_space.Locate(from), _space.Locate(to));
        return FootingAt(from) != Footing.Free || FootingAt(to) != Footing.Free || RegionOf(from) != RegionOf(to) || _space.Sees(start, end)
            ? [from, to]
            : [from, .. new PathTree(_space, _corners, AnchorOf(from)).BendsTo(AnchorOf(to)).Select(_space.PositionOf), to];
    }

    /// <summary>Measures the paths from one place to others, each once. Straight where one end is not free, or there is no way. For one thread.</summary>
    internal Func<Position, double> MetresFrom(Position from)
    {
        var metresTo = FootingAt(from) == Footing.Free ? DistancesFrom(AnchorOf(from)) : null;
        Dictionary<Position, double> known = [];
        return to => known.TryGetValue(to, out var metres) ? metres
            : known[to] = metresTo is not null && FootingAt(to) == Footing.Free && RegionOf(from) == RegionOf(to)
                ? metresTo(AnchorOf(to))
                : from.GroundDistanceTo(to);
    }

    internal Anchor AnchorOf(Position free) => _corners.AnchorOf(_space.Locate(free));

    /// <summary>Measures the metres from one point to any other of its region.</summary>
    internal Func<Anchor, double> DistancesFrom(Anchor start)
    {
        PathTree? paths = null;
        return end => _resolution * (_space.Sees(start.Point, end.Point)
            ? start.Point.DistanceTo(end.Point)
            : (paths ??= new PathTree(_space, _corners, start)).LengthTo(end));
    }
}

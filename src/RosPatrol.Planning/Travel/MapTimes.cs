namespace RosPatrol.Planning.Travel;

/// <summary>Shortest paths on a map at a cruising speed. A path takes a search, so each length is found once and kept over edits.</summary>
public sealed class MapTimes : TravelTimes
{
    public const int MostStops = 3_000;

    private readonly Position[] _positions;
    private readonly Anchor[] _anchors;
    private readonly double _speed;

    // For each stop, the metres to every earlier one.
    private readonly double[][] _rows;

    /// <param name="positions">Free positions, all of one region.</param>
    /// <param name="previous">Earlier times, whose paths are reused if they are of the same roadmap.</param>
    public MapTimes(Roadmap roadmap, Position[] positions, double speed, MapTimes? previous = null)
    {
        (Roadmap, _positions, _speed) = (roadmap, positions, speed);
        var known = previous?.Roadmap == roadmap ? previous : null;
        var before = known?.StopsAt(positions) ?? [.. positions.Select(_ => -1)];
        var unchanged = before.TakeWhile((old, stop) => old == stop).Count();
        _anchors = [.. positions.Select((position, stop) => before[stop] < 0 ? roadmap.AnchorOf(position) : known!._anchors[before[stop]])];
        _rows = [.. positions.Select((_, stop) => stop < unchanged ? known!._rows[stop] : new double[stop])];
        for (var stop = unchanged; stop < Count; stop++)
        {
            var distanceTo = before[stop] < 0 ? roadmap.DistancesFrom(_anchors[stop]) : null;
            for (var other = 0; other < Count; other++)
            {
                if (distanceTo is not null && (other < stop || before[other] >= 0))
                {
                    _rows[Math.Max(stop, other)][Math.Min(stop, other)] = distanceTo(_anchors[other]);
                }
                else if (other < stop && before[other] >= 0)
                {
                    _rows[stop][other] = known!.Metres(before[stop], before[other]);
                }
            }
        }
    }

    public Roadmap Roadmap { get; }

    public override int Count => _positions.Length;

    public override bool IsSymmetric => true;

    public override double Between(int from, int to) => Metres(from, to) / _speed;

    internal override int[][] GroupsOnOnePoint() => GroupsBy(stop => (_positions[stop].X, _positions[stop].Y));

    private double Metres(int from, int to) => from == to ? 0 : from > to ? _rows[from][to] : _rows[to][from];

    private int[] StopsAt(Position[] positions)
    {
        var stops = _positions.Index().DistinctBy(stop => stop.Item).ToDictionary(stop => stop.Item, stop => stop.Index);
        return [.. positions.Select(
            (position, stop) => stop < Count && _positions[stop] == position ? stop : stops.GetValueOrDefault(position, -1))];
    }
}

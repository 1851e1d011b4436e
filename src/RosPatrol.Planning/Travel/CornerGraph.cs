namespace RosPatrol.Planning.Travel;

/// <summary>
/// The outer corners of obstacles, the only places where a shortest path bends. Each open cell belongs to its nearest corner, and corners
/// whose areas touch are linked, so the graph is connected just as the floor is, with a few links to a corner however open the map.
/// </summary>
internal sealed class CornerGraph
{
    private const int Nobody = -1;

    // A lone pillar may border on a whole ragged wall, whose corners must not all be linked through it.
    private const int MostLinksToPassOn = 12;
    private const int CornersToTry = 100;

    private readonly FreeSpace _space;
    private readonly List<MapPoint> _corners = [];
    private readonly int[] _owners;
    private readonly (int To, double Length)[][] _links;
    private readonly int[] _regions;

    /// <param name="cornerCells">The result of <see cref="FindCorners"/>.</param>
    public CornerGraph(FreeSpace space, List<int> cornerCells)
    {
        _space = space;
        _owners = new int[space.CellCount];
        Array.Fill(_owners, Nobody);
        Spread(cornerCells);
        for (var cell = 0; cell < _owners.Length; cell++)
        {
            // A bare rectangle has no outer corner, so any of its cells stands in.
            if (space.IsOpen(cell) && _owners[cell] == Nobody)
            {
                Spread([cell]);
            }
        }

        var regions = new DisjointSets(Count);
        var links = _corners.ConvertAll(_ => new List<(int To, double Length)>());
        foreach (var ((a, b), crossingLength) in Crossings())
        {
            var length = space.Sees(this[a], this[b]) ? this[a].DistanceTo(this[b]) : crossingLength;
            links[a].Add((b, length));
            links[b].Add((a, length));
            regions.Join(a, b);
        }

        _links = [.. links.Select((own, corner) => own.Concat(Shortcuts(links, corner)).ToArray())];
        _regions = [.. Enumerable.Range(0, Count).Select(regions.Find)];
    }

    public int Count => _corners.Count;

    public MapPoint this[int corner] => _corners[corner];

    /// <summary>The open cells that touch an obstacle only diagonally.</summary>
    public static IEnumerable<int> FindCorners(FreeSpace space)
    {
        bool Rounds(int cell, int x, int y) => !space.IsOpen(cell + x + y) && space.IsOpen(cell + x) && space.IsOpen(cell + y);
        var up = space.Stride;
        for (var cell = 0; cell < space.CellCount; cell++)
        {
            if (space.IsOpen(cell) && (Rounds(cell, 1, up) || Rounds(cell, -1, up) || Rounds(cell, 1, -up) || Rounds(cell, -1, -up)))
            {
                yield return cell;
            }
        }
    }

    public int NearestTo(MapPoint point) => _owners[_space.CellOf(point)];

    /// <summary>Ties a free point to its nearest corner, and to others around that one which it can see.</summary>
    public Anchor AnchorOf(MapPoint point)
    {
        List<int> around = [NearestTo(point)];
        var met = around.ToHashSet();
        for (var index = 0; index < around.Count && around.Count < CornersToTry; index++)
        {
            around.AddRange(_links[around[index]].Select(link => link.To).Where(met.Add));
        }

        return new(point, [.. around.Where((corner, index) => index == 0 || _space.Sees(point, this[corner]))]);
    }

    public ReadOnlySpan<(int To, double Length)> LinksOf(int corner) => _links[corner];

    /// <summary>A number shared by just those corners that have a way between them.</summary>
    public int RegionOf(int corner) => _regions[corner];

    private void Spread(List<int> cornerCells)
    {
        var front = new Queue<int>(cornerCells);
        foreach (var cell in cornerCells)
        {
            _owners[cell] = _corners.Count;
            _corners.Add(_space.CentreOf(cell));
        }

        ReadOnlySpan<int> steps = [1, -1, _space.Stride, -_space.Stride];
        while (front.TryDequeue(out var cell))
        {
            foreach (var step in steps)
            {
                if (_owners[cell + step] == Nobody && _space.IsOpen(cell + step))
                {
                    _owners[cell + step] = _owners[cell];
                    front.Enqueue(cell + step);
                }
            }
        }
    }

    // Links to the neighbours' neighbours that are in sight. Without them a short path through clutter can miss its best bend.
    private IEnumerable<(int To, double Length)> Shortcuts(List<List<(int To, double Length)>> links, int corner) => links[corner]
        .Where(link => links[link.To].Count <= MostLinksToPassOn)
        .SelectMany(link => links[link.To], (_, onward) => onward.To)
        .Except([corner, .. links[corner].Select(link => link.To)])
        .Where(other => _space.Sees(this[corner], this[other]))
        .Select(other => (other, this[corner].DistanceTo(this[other])));

    // For each two corners whose areas touch, the shortest way over their common border.
    private Dictionary<(int, int), double> Crossings()
    {
        var crossings = new Dictionary<(int, int), double>();
        ReadOnlySpan<int> steps = [1, _space.Stride];
        for (var cell = 0; cell < _owners.Length - _space.Stride; cell++)
        {
            foreach (var step in steps)
            {
                var (a, b) = (_owners[cell], _owners[cell + step]);
                if (a != b && a != Nobody && b != Nobody)
                {
                    var length = this[a].DistanceTo(_space.CentreOf(cell)) + 1 + _space.CentreOf(cell + step).DistanceTo(this[b]);
                    var pair = (Math.Min(a, b), Math.Max(a, b));
                    crossings[pair] = Math.Min(length, crossings.GetValueOrDefault(pair, length));
                }
            }
        }

        return crossings;
    }
}

/// <summary>A point, and the corners at which its paths can join the graph.</summary>
internal sealed record Anchor(MapPoint Point, int[] Corners);

using System.Runtime.CompilerServices;

namespace RosPatrol.Planning.Travel;

/// <summary>Numbered points, on a plane or on the Earth, each with a height. Immutable, and safe on any thread.</summary>
public sealed class Sites
{
    private readonly Vector[] _ground;
    private readonly double[] _heights;
    private readonly bool _onEarth;
    private KdTree? _tree;

    private Sites(Vector[] ground, double[] heights, bool onEarth) => (_ground, _heights, _onEarth) = (ground, heights, onEarth);

    internal int Count => _ground.Length;

    // Two threads may each build one; the trees are equal.
    internal KdTree Tree => _tree ??= new KdTree(this);

    public static Sites OnPlane(IReadOnlyList<Position> positions) =>
        new([.. positions.Select(p => new Vector(p.X, p.Y, 0))], [.. positions.Select(p => p.Z)], onEarth: false);

    public static Sites OnEarth(IEnumerable<GeoPoint> points, IEnumerable<double> heights) =>
        new([.. points.Select(Earth.ToVector)], [.. heights], onEarth: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double GroundDistance(int from, int to) =>
        _onEarth ? Earth.Distance(_ground[from], _ground[to]) : (_ground[from] - _ground[to]).Length;

    /// <summary>The other sites no further over the ground than <paramref name="radius"/>, in ascending order.</summary>
    public List<int> Within(int site, double radius)
    {
        var found = new List<int>();
        Collect(KdTree.Root);
        found.Sort();
        return found;

        void Collect(int node)
        {
            if (Tree.Gap(node, site).Ground > radius)
            {
                return;
            }

            if (Tree.IsLeaf(node))
            {
                foreach (var other in Tree.SitesIn(node))
                {
                    if (other != site && GroundDistance(site, other) <= radius)
                    {
                        found.Add(other);
                    }
                }

                return;
            }

            Collect(KdTree.Low(node));
            Collect(KdTree.High(node));
        }
    }

    internal Vector Ground(int site) => _ground[site];

    internal double Height(int site) => _heights[site];

    internal Sites Subset(int[] sites) => new([.. sites.Select(s => _ground[s])], [.. sites.Select(s => _heights[s])], _onEarth);
}

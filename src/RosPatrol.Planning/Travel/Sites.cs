namespace RosPatrol.Planning.Travel;

/// <summary>Numbered points, on a plane or on the Earth, each with a height. Immutable, and safe on any thread.</summary>
public sealed class Sites
{
    private readonly Vector[] ground;
    private readonly double[] heights;
    private readonly bool onEarth;
    private KdTree? tree;

    private Sites(Vector[] ground, double[] heights, bool onEarth) => (this.ground, this.heights, this.onEarth) = (ground, heights, onEarth);

    public int Count => ground.Length;

    // Two threads may each build one; the trees are equal.
    internal KdTree Tree => tree ??= new KdTree(this);

    public static Sites OnPlane(IReadOnlyList<Position> positions) =>
        new([.. positions.Select(p => new Vector(p.X, p.Y, 0))], [.. positions.Select(p => p.Z)], onEarth: false);

    public static Sites OnEarth(IEnumerable<GeoPoint> points, IEnumerable<double> heights) =>
        new([.. points.Select(Earth.ToVector)], [.. heights], onEarth: true);

    public double GroundDistance(int from, int to) =>
        onEarth ? Earth.Distance(ground[from], ground[to]) : (ground[from] - ground[to]).Length;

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

    internal Vector Ground(int site) => ground[site];

    internal double Height(int site) => heights[site];

    internal Sites Subset(int[] sites) => new([.. sites.Select(s => ground[s])], [.. sites.Select(s => heights[s])], onEarth);
}

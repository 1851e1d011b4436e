namespace RosPatrol.Planning.Travel;

/// <summary>Nested boxes around sites, numbered as in a binary heap. Each search walks the boxes in its own way.</summary>
internal sealed class KdTree
{
    public const int Root = 1;

    private const int LeafSize = 8;

    private readonly Sites _sites;
    private readonly int[] _order;
    private readonly Box[] _boxes;

    public KdTree(Sites sites)
    {
        _sites = sites;
        _order = [.. Enumerable.Range(0, sites.Count)];
        var leaves = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, (sites.Count + LeafSize - 1) / LeafSize));
        _boxes = new Box[2 * leaves];
        Split(Root, 0, sites.Count, new double[sites.Count]);
    }

    /// <summary>One more than the highest node. Children have higher numbers than their parent.</summary>
    public int Size => _boxes.Length;

    public static int Low(int node) => 2 * node;

    public static int High(int node) => (2 * node) + 1;

    public bool IsLeaf(int node) => Low(node) >= _boxes.Length;

    public ReadOnlySpan<int> SitesIn(int node) => _order.AsSpan(_boxes[node].Start, _boxes[node].Count);

    /// <summary>How far a site is at least from every site in a box.</summary>
    public (double Ground, double Height) Gap(int node, int site)
    {
        ref readonly var box = ref _boxes[node];
        var point = _sites.Ground(site);
        var gap = new Vector(
            Outside(point.X, box.Min.X, box.Max.X), Outside(point.Y, box.Min.Y, box.Max.Y), Outside(point.Z, box.Min.Z, box.Max.Z));
        return (gap.Length, Outside(_sites.Height(site), box.MinHeight, box.MaxHeight));
    }

    private static double Outside(double value, double min, double max) => value < min ? min - value : value > max ? value - max : 0;

    private void Split(int node, int start, int count, double[] keys)
    {
        var box = _boxes[node] = Enclose(start, count);
        if (IsLeaf(node))
        {
            return;
        }

        var size = box.Max - box.Min;
        var widest = Math.Max(Math.Max(size.X, size.Y), Math.Max(size.Z, box.MaxHeight - box.MinHeight));
        for (var index = start; index < start + count; index++)
        {
            var point = _sites.Ground(_order[index]);
            keys[index] =
                widest == size.X ? point.X : widest == size.Y ? point.Y : widest == size.Z ? point.Z : _sites.Height(_order[index]);
        }

        Array.Sort(keys, _order, start, count);
        Split(Low(node), start, count / 2, keys);
        Split(High(node), start + (count / 2), count - (count / 2), keys);
    }

    private Box Enclose(int start, int count)
    {
        var (min, minHeight) = (new Vector(double.MaxValue, double.MaxValue, double.MaxValue), double.MaxValue);
        var (max, maxHeight) = (-1 * min, -minHeight);
        foreach (var site in _order.AsSpan(start, count))
        {
            var point = _sites.Ground(site);
            min = new(Math.Min(min.X, point.X), Math.Min(min.Y, point.Y), Math.Min(min.Z, point.Z));
            max = new(Math.Max(max.X, point.X), Math.Max(max.Y, point.Y), Math.Max(max.Z, point.Z));
            (minHeight, maxHeight) = (Math.Min(minHeight, _sites.Height(site)), Math.Max(maxHeight, _sites.Height(site)));
        }

        return new(start, count, min, max, minHeight, maxHeight);
    }

    private readonly record struct Box(int Start, int Count, Vector Min, Vector Max, double MinHeight, double MaxHeight);
}

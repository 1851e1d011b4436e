using System.Collections.Immutable;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Benchmarks.Tours;

/// <summary>The layouts that trouble neighbour lists and 1-trees: clusters, equal distances and shared points.</summary>
internal static class GeneratedCases
{
    public static IEnumerable<TourCase> All()
    {
        yield return new("clusters-5x20", Straight(Clusters(5, 20, spread: 10)), null, HasTightClusters: true);
        yield return new("clusters-2x500", Straight(Clusters(2, 500, spread: 10)), null, HasTightClusters: true);
        yield return new("clusters-20x50", Straight(Clusters(20, 50, spread: 10)), null, HasTightClusters: true);
        yield return new("clusters-100x10", Straight(Clusters(100, 10, spread: 1)), null, HasTightClusters: true);
        yield return new("clusters-50x100", Straight(Clusters(50, 100, spread: 30)), null, HasTightClusters: true);
        yield return new("clusters-loose", Straight(Clusters(10, 100, spread: 1_000)), null, HasTightClusters: true);

        // An even grid has a tour of unit steps, and two far rows are best driven as their outline.
        yield return new("grid-10x10", Straight(Rows(10, 10, apart: 1)), 100);
        yield return new("grid-25x40", Straight(Rows(25, 40, apart: 1)), 1_000);
        yield return new("grid-70x70", Straight(Rows(70, 70, apart: 1)), 4_900);
        yield return new("rows-2x500", Straight(Rows(2, 500, apart: 50)), (2 * 499) + (2 * 50));
        yield return new("rows-20x50", Straight(Rows(20, 50, apart: 8)), null);
        yield return new("line-1000", Straight(Rows(1, 1_000, apart: 0)), 2 * 999);

        var shared = Shuffled(Enumerable.Repeat(Rows(5, 10, apart: 1), 20).SelectMany(points => points));
        yield return new("same-point-50x20", Straight(shared), 50);
        yield return new("same-point-matrix", AsMatrix(Straight(shared), (_, _) => 0), 50);
        yield return new(
            "same-point-rounded", AsMatrix(Straight(Clusters(50, 20, spread: 0)), (_, _) => 0, whole: true), null, HasTightClusters: true);

        // Uphill costs what downhill saves, so these one-way times have the grid's optimum.
        var slope = Rows(14, 14, apart: 1);
        yield return new("one-way-slope", AsMatrix(Straight(slope), (from, to) => 0.9 * (slope[to].X - slope[from].X)), 196);
        var random = new Random(1);
        yield return new("one-way-random", AsMatrix(Straight(Clusters(300, 1, spread: 0)), (_, _) => random.Next(100_000)), null);
        yield return new("one-way-clusters", AsMatrix(Straight(Clusters(10, 20, spread: 50)), (_, _) => random.Next(20)), null);
    }

    private static Position[] Clusters(int count, int size, double spread)
    {
        var random = new Random(count);
        Position Near(Position centre, double side) =>
            new(centre.X + (side * random.NextDouble()), centre.Y + (side * random.NextDouble()));
        return Shuffled(Enumerable.Range(0, count).Select(_ => Near(default, 10_000))
            .SelectMany(centre => Enumerable.Range(0, size).Select(_ => Near(centre, spread))));
    }

    private static Position[] Rows(int count, int size, double apart) =>
        Shuffled(Enumerable.Range(0, count * size).Select(index => new Position(index % size, index / size * apart)));

    private static Position[] Shuffled(IEnumerable<Position> positions)
    {
        var shuffled = positions.ToArray();
        new Random(shuffled.Length).Shuffle(shuffled);
        return shuffled;
    }

    private static StraightTimes Straight(Position[] positions) => new(Sites.OnPlane(positions), speed: 1);

    private static MatrixTimes AsMatrix(TravelTimes times, Func<int, int, double> extra, bool whole = false)
    {
        int[] stops = [.. Enumerable.Range(0, times.Count)];
        double Entry(int from, int to) => (whole ? Math.Round(times.Between(from, to)) : times.Between(from, to)) + extra(from, to);
        return new([.. stops.Select(from => stops.Select(to => Entry(from, to)).ToImmutableArray())], stops);
    }
}

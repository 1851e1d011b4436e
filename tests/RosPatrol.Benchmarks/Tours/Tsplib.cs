using System.Collections.Immutable;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Benchmarks.Tours;

/// <summary>Reads the EUC_2D and FULL_MATRIX instances of Gerhard Reinelt's TSPLIB that a folder's optima.csv lists.</summary>
internal static class Tsplib
{
    public static IEnumerable<TourCase> Cases(string folder) =>
        from line in File.ReadLines(Path.Combine(folder, "optima.csv")).Skip(1)
        let fields = line.Split(',')
        let text = File.ReadAllText(Path.Combine(folder, $"{fields[0]}.{fields[1].ToLowerInvariant()}"))
        select new TourCase(fields[0], fields[1] == "TSP" ? Points(text) : Matrix(text, int.Parse(fields[2])), double.Parse(fields[3]));

    private static RoundedTimes Points(string text) =>
        new(Sites.OnPlane([.. Numbers(text, "NODE_COORD_SECTION").Chunk(3).Select(row => new Position(row[1], row[2]))]));

    private static MatrixTimes Matrix(string text, int count) =>
        new([.. Numbers(text, "EDGE_WEIGHT_SECTION").Chunk(count).Select(row => row.ToImmutableArray())], [.. Enumerable.Range(0, count)]);

    private static IEnumerable<double> Numbers(string text, string section) =>
        text.Split(section)[1].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).TakeWhile(word => word != "EOF")
            .Select(double.Parse);

    /// <summary>TSPLIB's optima are for distances rounded to whole numbers.</summary>
    private sealed class RoundedTimes(Sites sites) : StraightTimes(sites, speed: 1)
    {
        internal override double Time(double ground, double height) => Math.Floor(ground + 0.5);

        internal override TravelTimes Subset(int[] stops) => new RoundedTimes(Sites.Subset(stops));
    }
}

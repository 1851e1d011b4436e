using System.Collections.Immutable;
using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tests.Tours;

public enum Kind
{
    Scattered,
    Clustered,
    EqualDistances,
    Climbing,
    Worldwide,
    SymmetricTable,
    OneWayTable,
    OneWayWithBans,
}

/// <summary>Seeded travel times of every kind, and their shortest tours by means that share nothing with the search.</summary>
internal static class Cases
{
    public static TravelTimes Of(Kind kind, int count, int seed)
    {
        var random = new Random(seed);
        var stops = Enumerable.Range(0, count);
        double Any(double most) => most * random.NextDouble();
        return kind switch
        {
            Kind.Scattered => OnPlane(stops.Select(_ => new Position(Any(100), Any(100)))),
            Kind.Clustered => OnPlane(stops.Select(_ => new Position((1e4 * random.Next(3)) + Any(1), (1e4 * random.Next(2)) + Any(1)))),
            Kind.EqualDistances => OnPlane(stops.Select(_ => new Position(random.Next(2 + (count / 3)), random.Next(5)))),
            Kind.Climbing =>
                new StraightTimes(Sites.OnPlane([.. stops.Select(_ => new Position(Any(100), Any(100), Any(40)))]), 5, climbSpeed: 1),
            Kind.Worldwide => new StraightTimes(
                Sites.OnEarth(stops.Select(_ => new GeoPoint(Any(180) - 90, Any(360) - 180)), stops.Select(_ => 0.0)), 20),
            Kind.SymmetricTable => Table(count, (_, _) => random.Next(50), isSymmetric: true),
            Kind.OneWayTable => Table(count, (_, _) => Any(100)),
            _ => Table(count, (_, _) => random.Next(3) == 0 ? 1e9 : random.Next(20)),
        };
    }

    public static StraightTimes OnPlane(IEnumerable<Position> positions) => new(Sites.OnPlane([.. positions]), speed: 1);

    public static MatrixTimes Table(int count, Func<int, int, double> entry, bool isSymmetric = false)
    {
        int[] stops = [.. Enumerable.Range(0, count)];
        var rows = stops.Select(from => stops.Select(to => entry(from, to)).ToArray()).ToArray();
        return new([.. stops.Select(a => stops.Select(b => isSymmetric && b < a ? rows[b][a] : rows[a][b]).ToImmutableArray())], stops);
    }

    public static int[] Listed(TravelTimes times) => [.. Enumerable.Range(0, times.Count)];

    /// <summary>Searches from the listed order, and checks that the result is a tour of the time it claims.</summary>
    public static Tour Solve(
        TravelTimes times, TourOptions? options = null, IProgress<TourProgress>? progress = null, CancellationToken? cancellation = null)
    {
        var tour = TourSolver.Solve(times, Listed(times), fixedS: 0, options ?? new(), progress, cancellation ?? CancellationToken.None);
        Assert.Equal(Listed(times), tour.Order.Order());
        AssertClose(tour.Order.Zip([.. tour.Order.Skip(1), .. tour.Order.Take(1)], times.Between).Sum(), tour.TravelS);
        Assert.InRange(tour.LowerBoundS, 0, tour.TravelS);
        return tour;
    }

    public static void AssertClose(double expected, double actual) => Assert.Equal(expected, actual, 1e-8 * Math.Abs(expected));

    /// <summary>Tries every order.</summary>
    public static double BruteForce(TravelTimes times)
    {
        return Shortest(last: 0, visited: 1);

        double Shortest(int last, int visited)
        {
            var shortest = visited == (1 << times.Count) - 1 ? times.Between(last, 0) : double.PositiveInfinity;
            for (var next = 1; next < times.Count; next++)
            {
                if ((visited & (1 << next)) == 0)
                {
                    shortest = Math.Min(shortest, times.Between(last, next) + Shortest(next, visited | (1 << next)));
                }
            }

            return shortest;
        }
    }
}

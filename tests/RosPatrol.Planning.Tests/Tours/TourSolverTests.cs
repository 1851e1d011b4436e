using RosPatrol.Planning.Tours;
using RosPatrol.Planning.Travel;
using static RosPatrol.Planning.Tests.Tours.Cases;

namespace RosPatrol.Planning.Tests.Tours;

public sealed class TourSolverTests
{
    public static TheoryData<Kind> Kinds => [.. Enum.GetValues<Kind>()];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Small_missions_get_the_tour_that_brute_force_finds(Kind kind)
    {
        for (var count = 1; count <= 9; count++)
        {
            var times = Of(kind, count, seed: count);
            var tour = Solve(times);
            AssertClose(BruteForce(times), tour.TravelS);
            Assert.Equal(tour.TravelS, tour.LowerBoundS);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Just_beyond_the_exact_size_the_search_still_finds_the_shortest(Kind kind)
    {
        var times = Of(kind, ExactTour.MostStops + 1, seed: 1);
        AssertClose(times.Round(ExactTour.Through(times)), Solve(times).TravelS);
    }

    [Fact]
    public void A_proof_ends_the_search_long_before_its_time_is_up()
    {
        var clock = new TickingClock();
        var tour = Solve(Of(Kind.Scattered, 35, seed: 3), new() { TimeLimit = new(TimeSpan.FromSeconds(100_000), clock) });
        Assert.Equal(tour.TravelS, tour.LowerBoundS);
        Assert.InRange(clock.Seconds, 1, 20_000);
    }

    [Fact]
    public void The_search_stops_at_its_time_limit_and_reports_on_the_way()
    {
        var (clock, reports) = (new TickingClock(), new List<TourProgress>());
        var tour = Solve(
            Of(Kind.Scattered, 200, seed: 1), new() { TimeLimit = new(TimeSpan.FromSeconds(600), clock) }, new Observer(reports.Add));

        Assert.InRange(clock.Seconds, 600, 620);
        Assert.InRange(reports.Count, 20, 202);
        Assert.Equal(new(tour.TravelS, tour.LowerBoundS, Done: 1), reports[^1]);
        Assert.All(reports.Zip(reports.Skip(1)), pair => Assert.True(
            pair.Second.Done >= pair.First.Done && pair.Second.LowerBoundS >= pair.First.LowerBoundS
                && pair.Second.TravelS <= pair.First.TravelS + 1e-6));
    }

    [Fact]
    public void Epsilon_ends_a_search_that_has_no_other_end()
    {
        var tour = Solve(Of(Kind.Scattered, 200, seed: 2), new() { Epsilon = 0.05, Iterations = long.MaxValue });
        Assert.InRange(tour.TravelS / tour.LowerBoundS, 1.001, 1.05);
    }

    [Fact]
    public void Cancelling_gives_the_best_tour_so_far()
    {
        using var cancellation = new CancellationTokenSource();
        var times = Of(Kind.Scattered, 200, seed: 3);
        var tour = Solve(times, new() { Iterations = long.MaxValue }, new Observer(_ => cancellation.Cancel()), cancellation.Token);
        Assert.True(tour.TravelS < times.Round(Listed(times)) / 5);
    }

    [Fact]
    public void No_time_at_all_leaves_the_tour_as_it_was()
    {
        var times = Of(Kind.Scattered, 200, seed: 3);
        Assert.Equal(Listed(times), Solve(times, new() { TimeLimit = new(TimeSpan.Zero, TimeProvider.System) }).Order);
    }

    [Fact]
    public void A_seed_and_a_number_of_kicks_fix_the_result()
    {
        var times = Of(Kind.OneWayTable, 160, seed: 4);
        var (first, again, other) = (Run(seed: 1), Run(seed: 1), Run(seed: 2));
        Assert.Equal(first.Order, again.Order);
        Assert.Equal(first.LowerBoundS, again.LowerBoundS);
        Assert.NotEqual(first.LowerBoundS, other.LowerBoundS);

        Tour Run(int seed) => Solve(times, new() { Seed = seed, Iterations = 30 });
    }

    [Theory]
    [InlineData("grid", 14, 14, 196)]
    [InlineData("line", 196, 1, 2 * 195)]
    [InlineData("shared points", 14, 2, 28)]
    [InlineData("shared points in a table", 14, 2, 28)]
    [InlineData("slope", 14, 14, 196)]
    public void Layouts_full_of_ties_come_near_their_known_optimum(string layout, int columns, int rows, double optimum)
    {
        var points = Enumerable.Range(0, 196).Select(n => new Position(n % columns, n / columns % rows)).ToArray();
        new Random(1).Shuffle(points);
        var straight = OnPlane(points);
        TravelTimes times = layout switch
        {
            "shared points in a table" => Table(points.Length, straight.Between),

            // Uphill costs what downhill saves, which leaves every round as it was.
            "slope" => Table(points.Length, (from, to) => straight.Between(from, to) + (0.9 * (points[to].X - points[from].X))),
            _ => straight,
        };

        var tour = Solve(times, new() { Iterations = 500, Epsilon = 0.01 });
        Assert.InRange(tour.TravelS / optimum, 1 - 1e-9, 1.01);
        Assert.InRange(tour.LowerBoundS / optimum, 0.97, 1 + 1e-9);
    }

    [Fact]
    public void Tight_clusters_are_toured_as_their_centres_would_be()
    {
        var random = new Random(5);
        var centres = Enumerable.Range(0, 9).Select(_ => new Position(random.Next(10_000), random.Next(10_000))).ToArray();
        var times = OnPlane(Enumerable.Range(0, 225)
            .Select(n => new Position(centres[n % 9].X + random.NextDouble(), centres[n % 9].Y + random.NextDouble())));

        var (tour, ofCentres) = (Solve(times, new() { Iterations = 100 }), BruteForce(OnPlane(centres)));
        Assert.InRange(tour.TravelS / ofCentres, 0.999, 1.005);
        Assert.InRange(tour.LowerBoundS / ofCentres, 0.97, 1.005);
    }

    [Fact]
    public void Thousands_of_stops_get_a_fair_first_tour_without_a_search()
    {
        var times = Of(Kind.Scattered, 3_000, seed: 6);
        var order = Insertion.Complete(times, []);

        // The shortest tour through n random points of area A is close to 0.7124 √(nA).
        Assert.Equal(Listed(times), order.Order());
        Assert.InRange(times.Round(order) / (0.7124 * Math.Sqrt(3_000 * 100 * 100)), 1, 1.3);
    }

    private sealed class Observer(Action<TourProgress> observe) : IProgress<TourProgress>
    {
        public void Report(TourProgress value) => observe(value);
    }

    /// <summary>A second passes each time it is read.</summary>
    private sealed class TickingClock : TimeProvider
    {
        public long Seconds { get; private set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds++;
    }
}

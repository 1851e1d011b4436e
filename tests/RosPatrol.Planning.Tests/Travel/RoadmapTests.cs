using RosPatrol.Planning.Travel;

namespace RosPatrol.Planning.Tests.Travel;

public sealed class RoadmapTests
{
    [Fact]
    public void A_path_round_a_wall_is_two_tangents_and_an_arc()
    {
        // A thin wall ends at (5, 6); the stops lie 3 m to each side of it and 4 m below its end.
        var roadmap = Roadmap.Of(Grid(500, 500, 0.02, (x, y) => x == 250 && y < 300), robotRadius: 0.5)!;
        var (from, to) = (new Position(2, 2), new Position(8, 2));
        var expected = 2 * (Math.Sqrt(25 - 0.25) + (0.5 * (Math.Atan2(4, 3) + Math.Asin(0.1))));

        var metres = new MapTimes(roadmap, [from, to], speed: 2).Between(0, 1) * 2;
        var way = roadmap.WayBetween(to, from);
        Assert.InRange(metres / expected, 0.998, 1.005);
        Assert.Equal(metres, way.Zip(way.Skip(1), (a, b) => a.DistanceTo(b)).Sum(), 1e-9);
        Assert.All(way, point => Assert.Equal(Footing.Free, roadmap.FootingAt(point)));
    }

    [Theory]
    [InlineData(0.2, true)]
    [InlineData(0.35, false)]
    public void A_door_lets_through_only_a_robot_that_fits(double radius, bool fits)
    {
        var roadmap = Roadmap.Of(Grid(80, 80, 0.05, (x, y) => x == 40 && y is < 34 or >= 46), radius)!;
        Assert.Equal(fits, roadmap.RegionOf(new(1, 1)) == roadmap.RegionOf(new(3, 1)));
    }

    [Fact]
    public void Nothing_slips_through_a_diagonal_wall_one_cell_thick()
    {
        var roadmap = Roadmap.Of(Grid(9, 9, 1, (x, y) => x == y), robotRadius: 0)!;
        Assert.NotEqual(roadmap.RegionOf(new(4.5, 3.5)), roadmap.RegionOf(new(3.5, 4.5)));
    }

    [Fact]
    public void A_turned_map_turns_about_its_origin()
    {
        var roadmap =
            Roadmap.Of(Grid(10, 4, 1, (x, y) => x == 7 && y < 3) with { Origin = new(100, 50), Yaw = Math.PI / 2 }, robotRadius: 0)!;
        Assert.Equal(Footing.InObstacle, roadmap.FootingAt(new(99.5, 57.5)));
        Assert.Equal(Footing.OffTheMap, roadmap.FootingAt(new(107.5, 50.5)));
        Assert.Equal(96.5, roadmap.WayBetween(new(99.5, 51), new(99.5, 59))[1].X, 1e-9);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0)]
    [InlineData(3, 1.5)]
    [InlineData(4, 2.3)]
    public void Paths_among_random_obstacles_match_a_search_over_every_line_of_sight(int seed, double radius)
    {
        const int Side = 36;
        var random = new Random(seed);
        var boxes = Enumerable.Range(0, radius > 0 ? 9 : 30)
            .Select(_ => (X: random.Next(Side), Y: random.Next(Side), W: random.Next(1, 7), H: random.Next(1, 5))).ToArray();
        bool IsWall(int x, int y) => boxes.Any(box => x >= box.X && x < box.X + box.W && y >= box.Y && y < box.Y + box.H);
        var cells = Enumerable.Range(0, Side * Side).Select(cell => new Position((cell % Side) + 0.5, (cell / Side) + 0.5)).ToArray();
        var walls = Array.FindAll(cells, cell => IsWall((int)cell.X, (int)cell.Y));
        var closed = cells.Where(cell => walls.Any(wall => wall.DistanceTo(cell) <= radius)).ToHashSet();

        var roadmap = Roadmap.Of(Grid(Side, Side, 1, IsWall), radius)!;
        Assert.All(cells, cell => Assert.Equal(closed.Contains(cell), roadmap.FootingAt(cell) != Footing.Free));

        var open = cells.Except(closed).ToArray();
        var stops = random.GetItems(open, 15);
        var corners = open.Where(
            cell => new[] { (1, 1), (1, -1), (-1, 1), (-1, -1) }.Any(step => closed.Contains(new(cell.X + step.Item1, cell.Y + step.Item2))
            && !closed.Contains(cell with { X = cell.X + step.Item1 }) && !closed.Contains(cell with { Y = cell.Y + step.Item2 })));
        var shortest = AllShortest([.. stops, .. corners], [.. closed]);
        var ratios = new List<double>();
        foreach (var (a, b) in stops.Index().SelectMany(stop => Enumerable.Range(0, stop.Index).Select(other => (stop.Index, other))))
        {
            Assert.Equal(double.IsFinite(shortest[a][b]), roadmap.RegionOf(stops[a]) == roadmap.RegionOf(stops[b]));
            if (shortest[a][b] is > 0 and < double.PositiveInfinity)
            {
                ratios.Add(new MapTimes(roadmap, [stops[a], stops[b]], speed: 1).Between(0, 1) / shortest[a][b]);
            }
        }

        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.995, 1.05));
        Assert.InRange(ratios.Average(), 0.999, 1.003);
    }

    [Fact]
    public void Times_carried_over_an_edit_equal_those_found_afresh()
    {
        var roadmap = Roadmap.Of(Grid(20, 20, 1, (x, y) => x == 10 && y < 15), robotRadius: 0)!;
        Position[] before = [new(1, 1), new(18, 2), new(5, 18), new(15, 9)];
        Position[] after = [new(1, 1), new(12, 1), new(15, 9), new(18, 2), new(1, 1), new(3, 3)];

        var (carried, afresh) = (new MapTimes(roadmap, after, 1, new MapTimes(roadmap, before, 1)), new MapTimes(roadmap, after, 1));
        Assert.All(
            Enumerable.Range(0, 36), pair => Assert.Equal(afresh.Between(pair / 6, pair % 6), carried.Between(pair / 6, pair % 6), 1e-9));
    }

    private static OccupancyGrid Grid(int width, int height, double resolution, Func<int, int, bool> isWall) => new(
        width, height, resolution, default, 0,
        Enumerable.Range(0, width * height).Select(cell => isWall(cell % width, cell / width) ? Occupancy.Occupied : Occupancy.Free)
            .ToArray());

    // Floyd and Warshall's algorithm over every line that touches no closed cell.
    private static double[][] AllShortest(Position[] points, Position[] closed)
    {
        var lengths = points.Select(a => points.Select(
            b => Array.Exists(closed, cell => Touches(a, b, cell)) ? double.PositiveInfinity : a.DistanceTo(b)).ToArray()).ToArray();
        for (var via = 0; via < points.Length; via++)
        {
            foreach (var row in lengths)
            {
                for (var to = 0; to < points.Length; to++)
                {
                    row[to] = Math.Min(row[to], row[via] + lengths[via][to]);
                }
            }
        }

        return lengths;
    }

    private static bool Touches(Position a, Position b, Position cell) =>
        (cell.X - a.X) * (cell.X - b.X) <= 0 && (cell.Y - a.Y) * (cell.Y - b.Y) <= 0
        && 2 * Math.Abs(((b.X - a.X) * (cell.Y - a.Y)) - ((b.Y - a.Y) * (cell.X - a.X))) <= Math.Abs(b.X - a.X) + Math.Abs(b.Y - a.Y);
}

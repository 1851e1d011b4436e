using System.Text;
using RosPatrol.Planning.Travel;

namespace RosPatrol.Views.Charts;

/// <summary>Draws an occupancy map as runs of cells, which unlike an image take the theme's colours.</summary>
internal static class GridPicture
{
    private const int MostBlocksAcross = 480;

    /// <summary>The corners of the part of the map that is known to be free.</summary>
    public static IEnumerable<Position> FreeCorners(OccupancyGrid grid)
    {
        var (left, right, bottom, top) = (grid.Width, 0, grid.Height, 0);
        for (var row = 0; row < grid.Height; row++)
        {
            var cells = grid.Cells.Span.Slice(row * grid.Width, grid.Width);
            if (cells.IndexOf(Occupancy.Free) is >= 0 and var first)
            {
                (left, right) = (Math.Min(left, first), Math.Max(right, cells.LastIndexOf(Occupancy.Free) + 1));
                (bottom, top) = (Math.Min(bottom, row), row + 1);
            }
        }

        return right == 0 ? [] : [At(grid, left, bottom), At(grid, right, bottom), At(grid, left, top), At(grid, right, top)];
    }

    public static Markup Of(OccupancyGrid grid, MapView view)
    {
        // Cells too small to see are joined into blocks, and a block with any wall in it is a wall.
        var size = (int)Math.Clamp(Math.Ceiling(view.Width / grid.Resolution / MostBlocksAcross), 1, Math.Max(grid.Width, grid.Height));
        var blocks = new Occupancy[((grid.Width - 1) / size) + 1];
        var (walls, unknown) = (new StringBuilder(), new StringBuilder());
        for (var row = 0; row * size < grid.Height; row++)
        {
            for (var column = 0; column < blocks.Length; column++)
            {
                var at = At(grid, column * size, row * size);
                var shown = view.Across(at.X) is > -5 and < 105 && view.Down(at.Y) is > -5 and < 105;
                blocks[column] = shown ? Worst(grid, column * size, row * size, size) : Occupancy.Free;
            }

            AddRuns(walls, blocks, row, Occupancy.Occupied);
            AddRuns(unknown, blocks, row, Occupancy.Unknown);
        }

        var (x, y, scale) = (grid.Origin.X - view.Left, view.Top - grid.Origin.Y, size * grid.Resolution);
        return $"""
            <svg viewBox="0 0 {view.Width:R} {view.Height:R}" preserveAspectRatio="none">
            <g transform="translate({x:R} {y:R}) scale({scale:R} {-scale:R}) rotate({double.RadiansToDegrees(grid.Yaw):R})">
            <path class="unknown" d="{unknown.ToString()}"/><path class="wall" d="{walls.ToString()}"/></g></svg>
            """;
    }

    private static Position At(OccupancyGrid grid, int column, int row)
    {
        var (sin, cos) = Math.SinCos(grid.Yaw);
        var (x, y) = (column * grid.Resolution, row * grid.Resolution);
        return new Position(grid.Origin.X + (x * cos) - (y * sin), grid.Origin.Y + (x * sin) + (y * cos));
    }

    private static Occupancy Worst(OccupancyGrid grid, int column, int firstRow, int size)
    {
        var worst = Occupancy.Free;
        for (var row = firstRow; row < Math.Min(firstRow + size, grid.Height); row++)
        {
            foreach (var cell in grid.Cells.Span.Slice((row * grid.Width) + column, Math.Min(size, grid.Width - column)))
            {
                worst = cell > worst ? cell : worst;
            }
        }

        return worst;
    }

    private static void AddRuns(StringBuilder path, ReadOnlySpan<Occupancy> blocks, int row, Occupancy kind)
    {
        for (var end = 0; blocks[end..].IndexOf(kind) is >= 0 and var gap;)
        {
            var start = end + gap;
            var length = blocks[start..].IndexOfAnyExcept(kind) is >= 0 and var run ? run : blocks.Length - start;
            path.Append(end == 0 ? $"M{start} {row}.5h{length}" : $"m{gap} 0h{length}");
            end = start + length;
        }
    }
}

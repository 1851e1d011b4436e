namespace RosPatrol.Planning.Travel;

/// <summary>Whether a robot can stand at a place on a map.</summary>
public enum Footing
{
    Free,
    OffTheMap,
    Unknown,
    InObstacle,
    NearObstacle,
    InKeepout,
}

/// <summary>
/// The cells where the centre of a round robot may be: free, and further than its radius from every occupied cell, measured between
/// centres as Nav2's inflation does, and outside the keepout zones, which Nav2 does not inflate.
/// Cells are numbered row by row, with a closed border around the map.
/// </summary>
internal sealed class FreeSpace
{
    private readonly OccupancyGrid _grid;
    private readonly OccupancyGrid? _keepout;

    // How many rings of cells around each cell, itself included, are all open.
    private readonly byte[] _room;

    public FreeSpace(OccupancyGrid grid, double robotRadius, OccupancyGrid? keepout = null)
    {
        (_grid, _keepout, Stride) = (grid, keepout, grid.Width + 2);
        _room = new byte[Stride * (grid.Height + 2)];
        var cells = grid.Cells.Span;
        for (var y = 0; y < grid.Height; y++)
        {
            for (var x = 0; x < grid.Width; x++)
            {
                _room[CellAt(x, y)] = cells[(y * grid.Width) + x] == Occupancy.Free && !IsKeptOut(x, y) ? byte.MaxValue : byte.MinValue;
            }
        }

        var radius = Math.Min((robotRadius / grid.Resolution) + 1e-9, grid.Width + grid.Height);
        Inflate(radius, Enumerable.Range(0, grid.Height));
        Inflate(radius, Enumerable.Range(0, grid.Height).Reverse());
        MeasureRoom(first: 0, step: 1);
        MeasureRoom(first: _room.Length - 1, step: -1);
    }

    /// <summary>The difference between the numbers of a cell and of the one above it.</summary>
    public int Stride { get; }

    public int CellCount => _room.Length;

    public bool IsOpen(int cell) => _room[cell] > 0;

    public Footing FootingAt(Position position)
    {
        var (x, y) = InCells(_grid, position);
        if (!Covers(_grid, x, y))
        {
            return Footing.OffTheMap;
        }

        return _grid.Cells.Span[((int)y * _grid.Width) + (int)x] switch
        {
            Occupancy.Occupied => Footing.InObstacle,
            Occupancy.Unknown => Footing.Unknown,
            _ when IsKeptOut(position) || IsKeptOut((int)x, (int)y) => Footing.InKeepout,
            _ => IsOpen(CellAt((int)x, (int)y)) ? Footing.Free : Footing.NearObstacle,
        };
    }

    /// <summary>A position that is on the map.</summary>
    public MapPoint Locate(Position position)
    {
        var (x, y) = InCells(_grid, position);
        return new(x + 1, y + 1);
    }

    public Position PositionOf(MapPoint point)
    {
        var (x, y) = ((point.X - 1) * _grid.Resolution, (point.Y - 1) * _grid.Resolution);
        var (sin, cos) = Math.SinCos(_grid.Yaw);
        return new(_grid.Origin.X + (cos * x) - (sin * y), _grid.Origin.Y + (sin * x) + (cos * y));
    }

    public int CellOf(MapPoint point) => ((int)point.Y * Stride) + (int)point.X;

    public MapPoint CentreOf(int cell) => new((cell % Stride) + 0.5, (cell / Stride) + 0.5);

    /// <summary>Whether the line between the centres of the two points' cells touches open cells only.</summary>
    public bool Sees(MapPoint from, MapPoint to)
    {
        var (dx, dy) = ((int)to.X - (int)from.X, (int)to.Y - (int)from.Y);
        var (length, rise, forward, sideways) = Math.Abs(dx) >= Math.Abs(dy)
            ? (Math.Abs(dx), Math.Abs(dy), Math.Sign(dx), Math.Sign(dy) * Stride)
            : (Math.Abs(dy), Math.Abs(dx), Math.Sign(dy) * Stride, Math.Sign(dx));
        var (start, slope) = (CellOf(from), (double)rise / Math.Max(length, 1));
        for (var step = 0; step <= length;)
        {
            var (column, middle) = (start + (step * forward), (step * slope) + 0.5);
            var room = _room[column + ((int)middle * sideways)];

            // Beside an obstacle, the cells where the line enters and leaves this column count too, even if it only grazes them.
            var overhang = (slope / 2) + 1e-9;
            if (room == 0 || (room == 1
                && ((step > 0 && !IsOpen(column + ((int)(middle - overhang) * sideways)))
                    || (step < length && !IsOpen(column + ((int)(middle + overhang) * sideways))))))
            {
                return false;
            }

            step += Math.Max(room - 1, 1);
        }

        return true;
    }

    private static (double X, double Y) InCells(OccupancyGrid grid, Position position)
    {
        var (x, y) = (position.X - grid.Origin.X, position.Y - grid.Origin.Y);
        var (sin, cos) = Math.SinCos(grid.Yaw);
        return (((cos * x) + (sin * y)) / grid.Resolution, ((cos * y) - (sin * x)) / grid.Resolution);
    }

    private static bool Covers(OccupancyGrid grid, double x, double y) => x >= 0 && x < grid.Width && y >= 0 && y < grid.Height;

    private int CellAt(int x, int y) => ((y + 1) * Stride) + x + 1;

    // The mask has a grid of its own. As in Nav2, a cell of the map takes the mask's value at its centre.
    private bool IsKeptOut(int x, int y) => _keepout is not null && IsKeptOut(PositionOf(new MapPoint(x + 1.5, y + 1.5)));

    private bool IsKeptOut(Position position) =>
        _keepout is { } mask && InCells(mask, position) is var (x, y) && Covers(mask, x, y)
        && mask.Cells.Span[((int)y * mask.Width) + (int)x] == Occupancy.Occupied;

    // Closes the half discs that lie ahead of obstacles in this order of rows, at a cost that does not grow with the radius.
    private void Inflate(double radius, IEnumerable<int> rows)
    {
        var halfWidths = new int[(int)radius + 2];
        for (var rowsAway = 0; rowsAway < halfWidths.Length; rowsAway++)
        {
            halfWidths[rowsAway] = rowsAway <= radius ? (int)Math.Sqrt((radius * radius) - ((double)rowsAway * rowsAway)) : -1;
        }

        var outOfReach = halfWidths.Length - 1;
        var rowsSince = Enumerable.Repeat(outOfReach, _grid.Width).ToArray();
        foreach (var y in rows)
        {
            var cells = _grid.Cells.Span.Slice(y * _grid.Width, _grid.Width);
            var room = _room.AsSpan(CellAt(0, y), _grid.Width);
            for (int x = 0, reach = -1; x < room.Length; x++)
            {
                rowsSince[x] = cells[x] == Occupancy.Occupied ? 0 : Math.Min(rowsSince[x] + 1, outOfReach);
                reach = Math.Max(reach - 1, halfWidths[rowsSince[x]]);
                room[x] = reach >= 0 ? byte.MinValue : room[x];
            }

            for (int x = room.Length - 1, reach = -1; x >= 0; x--)
            {
                reach = Math.Max(reach - 1, halfWidths[rowsSince[x]]);
                room[x] = reach >= 0 ? byte.MinValue : room[x];
            }
        }
    }

    private void MeasureRoom(int first, int step)
    {
        for (var cell = first; (uint)cell < _room.Length; cell += step)
        {
            if (IsOpen(cell))
            {
                var behind = cell - (step * Stride);
                var least = Math.Min(Math.Min(_room[cell - step], _room[behind]), Math.Min(_room[behind - 1], _room[behind + 1]));
                _room[cell] = (byte)Math.Min(_room[cell], least + 1);
            }
        }
    }
}

/// <summary>A point of a <see cref="FreeSpace"/>, in cells from its corner.</summary>
internal readonly record struct MapPoint(double X, double Y)
{
    public double DistanceTo(MapPoint other) => Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));
}

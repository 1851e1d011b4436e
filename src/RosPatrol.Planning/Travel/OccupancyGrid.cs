namespace RosPatrol.Planning.Travel;

public enum Occupancy : byte
{
    Free,
    Unknown,
    Occupied,
}

/// <summary>
/// A map of square cells, row by row from the corner at <paramref name="Origin"/>, and turned about it by <paramref name="Yaw"/>.
/// </summary>
public sealed record OccupancyGrid(int Width, int Height, double Resolution, Position Origin, double Yaw, ReadOnlyMemory<Occupancy> Cells);

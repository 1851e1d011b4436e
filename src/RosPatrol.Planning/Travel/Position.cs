namespace RosPatrol.Planning.Travel;

/// <summary>A point in the mission's frame, in metres: east, north and up.</summary>
public readonly record struct Position(double X, double Y, double Z = 0)
{
    public double GroundDistanceTo(Position other) => double.Hypot(X - other.X, Y - other.Y);

    public double DistanceTo(Position other) => double.Hypot(GroundDistanceTo(other), Z - other.Z);
}

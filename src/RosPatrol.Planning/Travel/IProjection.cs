namespace RosPatrol.Planning.Travel;

/// <summary>Relates places on Earth to metres east and north of an origin.</summary>
public interface IProjection
{
    /// <summary>The position of a place, with z = 0.</summary>
    Position ToLocal(GeoPoint point);

    /// <summary>The place below a position.</summary>
    GeoPoint ToGeo(Position position);
}

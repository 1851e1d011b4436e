using System.Runtime.CompilerServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Position = RosPatrol.Planning.Travel.Position;

namespace RosPatrol.Executive.Missions;

/// <summary>A polygon on the ground.</summary>
/// <remarks>No class inlines this one, so a single patrol pays for loading NetTopologySuite only when it has a polygon.</remarks>
internal sealed class Area
{
    // A station on the boundary must pass, whatever the projection's rounding.
    private const double SlackM = 0.001;

    private readonly IPreparedGeometry _inside;

    /// <exception cref="MissionException">The corners enclose nothing.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Area(Position[] corners)
    {
        var polygon = new Polygon(new LinearRing([.. corners.Append(corners[0]).Select(Flat)]));
        _inside = polygon.IsValid
            ? PreparedGeometryFactory.Prepare(polygon.Buffer(SlackM))
            : throw new MissionException("the geofence crosses itself or has no area; list its corners in order around it", "geofence.polygon");
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Covers(Position at) => _inside.Covers(new Point(Flat(at)));

    /// <summary>Whether a straight leg never leaves it. One that starts outside may enter it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Keeps(Position from, Position to)
    {
        var leg = new LineString([Flat(from), Flat(to)]);
        return Covers(from) ? _inside.Covers(leg) : _inside.Geometry.Intersection(leg) is LineString;
    }

    private static Coordinate Flat(Position at) => new(at.X, at.Y);
}

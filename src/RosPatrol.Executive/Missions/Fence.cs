using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Position = RosPatrol.Planning.Travel.Position;

namespace RosPatrol.Executive.Missions;

/// <summary>A mission's geofence in metres, ready to judge stations and straight legs.</summary>
internal sealed class Fence
{
    // A station on the boundary must pass, whatever the projection's rounding.
    private const double SlackM = 0.001;

    private readonly Geofence _limits;
    private readonly MissionFrame _frame;
    private readonly IPreparedGeometry? _area;

    private Fence(Geofence limits, MissionFrame frame, Position[] corners)
    {
        _limits = limits;
        _frame = frame;
        if (corners.Length == 0)
        {
            return;
        }

        var polygon = new Polygon(new LinearRing([.. corners.Append(corners[0]).Select(Flat)]));
        _area = polygon.IsValid
            ? PreparedGeometryFactory.Prepare(polygon.Buffer(SlackM))
            : throw new MissionException("the geofence crosses itself or has no area; list its corners in order around it", "geofence.polygon");
    }

    /// <summary>Null when the mission has no geofence, or the frame cannot place it yet.</summary>
    public static Fence? Of(Mission mission, MissionFrame frame)
    {
        if (mission.Geofence is not { } limits)
        {
            return null;
        }

        Position[] corners = [.. limits.Polygon.Select(frame.PositionOf).OfType<Position>()];
        return corners.Length == limits.Polygon.Length ? new Fence(limits, frame, corners) : null;
    }

    public void CheckStations(Mission mission)
    {
        for (var index = 0; index < mission.Stations.Length; index++)
        {
            var station = mission.Stations[index];
            if (station.Enabled && _frame.PositionOf(station) is { } at)
            {
                var check = new ValueCheck(station.Name, index);
                check.That(Covers(at), station.Place is GeoPlace ? "lat" : "x", "it lies outside the geofence; move it, or widen geofence.polygon");
                if (at.Z < _limits.MinZ || at.Z > _limits.MaxZ)
                {
                    throw check.Fault("z", $"its height of {at.Z:G6} m is {(at.Z < _limits.MinZ ? "below geofence.min_z" : "above geofence.max_z")}");
                }
            }
        }
    }

    /// <summary>Checks the straight legs of a round, given as indexes into the mission's stations.</summary>
    public void CheckLegs(Mission mission, IReadOnlyList<int> round)
    {
        for (var leg = 0; leg < round.Count; leg++)
        {
            var next = round[(leg + 1) % round.Count];
            var (from, to) = (mission.Stations[round[leg]], mission.Stations[next]);
            if (_frame.PositionOf(from) is { } start && _frame.PositionOf(to) is { } end && !Allows(start, end))
            {
                throw new ValueCheck(to.Name, next).Fault(
                    "name", $"the straight leg to it from '{from.Name}' leaves the geofence; list a station between them, with order: listed");
            }
        }
    }

    /// <summary>Whether a straight leg never leaves the polygon. One that starts outside may enter it.</summary>
    public bool Allows(Position from, Position to)
    {
        if (_area is null || from.GroundDistanceTo(to) == 0)
        {
            return true;
        }

        var leg = new LineString([Flat(from), Flat(to)]);
        return Covers(from) ? _area.Covers(leg) : _area.Geometry.Intersection(leg) is LineString;
    }

    private bool Covers(Position at) => _area?.Covers(new Point(Flat(at))) ?? true;

    private static Coordinate Flat(Position at) => new(at.X, at.Y);
}

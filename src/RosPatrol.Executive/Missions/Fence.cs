using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Missions;

/// <summary>A mission's geofence in metres, ready to judge stations and straight legs.</summary>
internal sealed class Fence
{
    private readonly Geofence _limits;
    private readonly MissionFrame _frame;
    private readonly Area? _area;

    private Fence(Geofence limits, MissionFrame frame, Position[] corners) =>
        (_limits, _frame, _area) = (limits, frame, corners.Length == 0 ? null : new Area(corners));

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
                var key = station.Place is GeoPlace ? "lat" : "x";
                check.That(_area?.Covers(at) != false, key, "it lies outside the geofence; move it, or widen geofence.polygon");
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

    public bool Allows(Position from, Position to) => _area is null || from.GroundDistanceTo(to) == 0 || _area.Keeps(from, to);
}

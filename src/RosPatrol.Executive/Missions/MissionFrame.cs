using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Missions;

/// <summary>Turns a mission's places into metres in one frame.</summary>
public sealed class MissionFrame
{
    private readonly LocalFrame? _written;
    private readonly IProjection? _target;
    private readonly bool _shifted;
    private readonly double? _altitude;

    /// <param name="autopilot">The frame wanted; null for the mission's own.</param>
    internal MissionFrame(Mission mission, SphereFrame? autopilot)
        : this(mission, autopilot, shifted: autopilot is not null && autopilot.Origin != mission.Origin)
    {
    }

    private MissionFrame(Mission mission, IProjection? target, bool shifted)
    {
        _written = mission.Origin is { } origin ? new LocalFrame(origin) : null;
        _target = target ?? _written;
        _shifted = shifted;
        _altitude = mission.Altitude;
    }

    /// <summary>A frame in which every station has metres: the mission's own, or else one centred on its first lat/lon.</summary>
    public static MissionFrame ForPlanning(Mission mission)
    {
        var places = mission.Stations.Select(station => station.Place).Concat(mission.Geofence?.Polygon ?? []);

        // Without an origin, all places are of one kind.
        var first = mission.Origin is null ? places.FirstOrDefault(place => place is not null) as GeoPlace : null;
        return new(mission, first is null ? null : new LocalFrame(first.Point), shifted: false);
    }

    /// <summary>Null for a station with no place, or one in lat/lon while no origin is known.</summary>
    public Position? PositionOf(Station station) =>
        PositionOf(station.Place) is { } ground ? ground with { Z = station.Z ?? _altitude ?? 0 } : null;

    public Position? PositionOf(Place? place) => place switch
    {
        LocalPlace local when _shifted && _written is { } written => _target?.ToLocal(written.ToGeo(new Position(local.X, local.Y))),
        LocalPlace local => new Position(local.X, local.Y),
        GeoPlace geo => _target?.ToLocal(geo.Point),
        _ => null,
    };

    /// <summary>The heading to hold at a station: its own yaw, or towards the place that it looks at; null for any.</summary>
    public double? YawOf(Station station) =>
        station.LookAt is not null && PositionOf(station.LookAt) is { } sight && PositionOf(station.Place) is { } stand
            ? Math.Atan2(sight.Y - stand.Y, sight.X - stand.X)
            : station.Yaw;

    /// <summary>The x and y by which the mission would name a position in this frame.</summary>
    public Position AsWritten(Position position) => _shifted && _written is { } written ? written.ToLocal(_target!.ToGeo(position)) : position;
}

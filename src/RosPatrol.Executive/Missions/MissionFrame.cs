using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Missions;

/// <summary>Turns a mission's places into metres in one frame.</summary>
public sealed class MissionFrame
{
    private readonly LocalFrame? _written;
    private readonly LocalFrame? _target;
    private readonly bool _shifted;
    private readonly double? _altitude;

    /// <param name="targetOrigin">The origin of the frame wanted, such as an autopilot's; null for the mission's own.</param>
    public MissionFrame(Mission mission, GeoPoint? targetOrigin)
    {
        _written = mission.Origin is { } origin ? new LocalFrame(origin) : null;
        _target = targetOrigin is { } target ? new LocalFrame(target) : _written;
        _shifted = targetOrigin is not null && targetOrigin != mission.Origin;
        _altitude = mission.Altitude;
    }

    /// <summary>A frame in which every station has metres: the mission's own, or else one centred on its first lat/lon.</summary>
    public static MissionFrame ForPlanning(Mission mission) => new(
        mission,
        mission.Origin ?? mission.Stations.Select(station => station.Place).Concat(mission.Geofence?.Polygon ?? []).OfType<GeoPlace>().FirstOrDefault()?.Point);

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

    /// <summary>The x and y by which the mission would name a position in this frame.</summary>
    public Position AsWritten(Position position) => _shifted && _written is { } written ? written.ToLocal(_target!.ToGeo(position)) : position;
}

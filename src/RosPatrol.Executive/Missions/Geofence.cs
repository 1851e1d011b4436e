using System.Collections.Immutable;

namespace RosPatrol.Executive.Missions;

/// <summary>Where the robot may be sent: inside a polygon (anywhere, when it is empty) and a band of heights.</summary>
public sealed record Geofence(ImmutableArray<Place> Polygon, double? MinZ = null, double? MaxZ = null);

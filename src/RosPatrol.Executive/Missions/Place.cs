using RosPatrol.Planning.Travel;

namespace RosPatrol.Executive.Missions;

/// <summary>A spot on the ground, kept in the form that the user gave.</summary>
public abstract record Place;

public sealed record LocalPlace(double X, double Y) : Place;

public sealed record GeoPlace(GeoPoint Point) : Place;

namespace RosPatrol.Planning.Travel;

/// <summary>A WGS 84 latitude and longitude, in degrees.</summary>
public readonly record struct GeoPoint(double Latitude, double Longitude);

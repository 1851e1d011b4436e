namespace RosPatrol.Planning.Tours;

/// <summary>An order of the stops, its time, and a time that no order can beat.</summary>
public sealed record Tour(int[] Order, double TravelS, double LowerBoundS);

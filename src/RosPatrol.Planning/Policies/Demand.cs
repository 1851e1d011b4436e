namespace RosPatrol.Planning.Policies;

/// <summary>What one station asks of the robot: its event rate per second, and the limits of a hold there.</summary>
public readonly record struct Demand(double Rate, double LeastHoldS = 0, double GreatestHoldS = double.PositiveInfinity);

namespace RosPatrol.Executive.Sorties;

/// <summary>The ways between home and one station.</summary>
/// <param name="AllowedS">What the battery must last for the way back, with its margin.</param>
public readonly record struct HomeTrip(double OutS, double BackS, double AllowedS);

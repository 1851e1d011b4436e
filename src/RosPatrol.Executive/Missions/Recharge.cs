namespace RosPatrol.Executive.Missions;

/// <summary>How a battery is made good at home.</summary>
/// <param name="TimeS">A charge from empty to full, or one swap whatever the charge.</param>
public sealed record Recharge(double TimeS, bool IsSwap = false);

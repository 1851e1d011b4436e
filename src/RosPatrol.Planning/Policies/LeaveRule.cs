namespace RosPatrol.Planning.Policies;

/// <summary>When a visit ends, counted in time watched.</summary>
/// <param name="HoldS">The longest stay; infinite when there is nowhere else to go.</param>
/// <param name="Quota">Leave sooner once every watched station has shown this many events; 0 for never.</param>
/// <param name="LingerS">How long to stay on after the quota is met.</param>
/// <param name="LeastS">The shortest stay, whatever is seen.</param>
public readonly record struct LeaveRule(double HoldS, int Quota = 0, double LingerS = 0, double LeastS = 0)
{
    /// <summary>The length of the stay, given how long into it the quota was met (infinite while it is not).</summary>
    public double StayS(double quotaMetAtS) => double.IsPositiveInfinity(quotaMetAtS) ? HoldS : Math.Min(HoldS, Math.Max(LeastS, quotaMetAtS + LingerS));
}

namespace RosPatrol.Planning.Policies;

/// <summary>What one station asks of the robot: its event rate per second, and the limits of a hold there.</summary>
public readonly record struct Demand(double Rate, double LeastHoldS = 0, double GreatestHoldS = double.PositiveInfinity)
{
    internal const double FullPatience = 20;

    /// <summary>For how many mean gaps an event is worth waiting for; 0 where a fixed hold does better. Only the adaptive policy asks.</summary>
    public double Patience { get; init; } = FullPatience;

    /// <summary>How many times its delay counts.</summary>
    public double Weight { get; init; } = 1;

    /// <summary>The settled verdict of <see cref="Faintness"/> on a rate that is being learned; null has the policy judge it afresh.</summary>
    public bool? Faint { get; init; }

    internal double Within(double holdS) => Math.Clamp(holdS, LeastHoldS, GreatestHoldS);
}

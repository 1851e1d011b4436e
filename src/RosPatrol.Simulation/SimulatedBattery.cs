using RosPatrol.Executive.Missions;

namespace RosPatrol.Simulation;

internal enum BatteryUse
{
    Moving,
    Holding,

    /// <summary>At home, where it is charged or swapped.</summary>
    Resting,
}

/// <summary>A battery that does exactly what its mission says. It starts full.</summary>
internal sealed class SimulatedBattery(double movingS, double holdingS, Recharge recharge)
{
    private double _restedS;

    public double Charge { get; private set; } = 1;

    /// <summary>Null for a mission that does not say how it is recharged.</summary>
    public static SimulatedBattery? Of(Mission mission) =>
        mission is { EnduranceS: { } movingS, Recharge: { } recharge } ? new(movingS, mission.HoldingEnduranceS ?? movingS, recharge) : null;

    public void Pass(double seconds, BatteryUse use)
    {
        _restedS = use == BatteryUse.Resting ? _restedS + seconds : 0;
        Charge = use switch
        {
            BatteryUse.Resting when recharge.IsSwap => _restedS >= recharge.TimeS ? 1 : Charge,
            BatteryUse.Resting => Math.Min(1, Charge + (seconds / recharge.TimeS)),
            _ => Math.Max(0, Charge - (seconds / (use == BatteryUse.Moving ? movingS : holdingS))),
        };
    }

    /// <summary>For how long it can hold before it falls to this charge.</summary>
    public double HoldsForS(double charge) => Math.Max(0, Charge - charge) * holdingS;

    /// <summary>For how much longer it must rest to have this charge.</summary>
    public double RestsForS(double charge) =>
        Charge >= charge ? 0 : recharge.IsSwap ? recharge.TimeS - _restedS : (charge - Charge) * recharge.TimeS;
}

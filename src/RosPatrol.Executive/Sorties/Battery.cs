using RosPatrol.Executive.Missions;

namespace RosPatrol.Executive.Sorties;

/// <summary>What a battery allows. Charges run from 0 to 1.</summary>
/// <param name="Low">The charge to arrive home with.</param>
/// <param name="Resume">The charge to go on at.</param>
internal sealed record Battery(double MovingPerS, double HoldingPerS, double Low, double Resume, Recharge Recharge)
{
    /// <summary>A battery that is relieved of its load reads higher by less than this.</summary>
    public const double RealRise = 0.1;

    // Few gauges ever show all of it.
    private const double Full = 0.98;

    private const double LeastWatchS = 1;

    /// <summary>The charge that a sortie can count on.</summary>
    public double Charged => Recharge.IsSwap ? Math.Max(Full, Resume) : Resume;

    public static Battery? Of(Mission mission, PatrolOptions options) => mission is { Recharge: { } recharge, EnduranceS: { } enduranceS }
        ? new(1 / enduranceS, 1 / (mission.HoldingEnduranceS ?? enduranceS), options.BatteryLow, options.BatteryResume, recharge)
        : null;

    /// <summary>What counts as a real charge. A battery that was still nearly full cannot rise by much, so half of its room is enough.</summary>
    /// <param name="turnedAt">The charge at which the robot turned for home.</param>
    public static double GoodAgainAt(double? turnedAt, double resume) =>
        Math.Max(resume, turnedAt is { } before ? Math.Min(before + Math.Min(RealRise, (1 - before) / 2), Full) : 0);

    /// <summary>The charge at which a robot at a station must turn for home.</summary>
    public double TurnsAt(HomeTrip trip) => Low + (MovingPerS * trip.AllowedS);

    /// <summary>For how long a station can be watched with this charge.</summary>
    public double WatchS(double charge, HomeTrip trip) => (charge - TurnsAt(trip)) / HoldingPerS;

    /// <summary>Whether a leg that is begun with this charge leaves any time to watch at its end.</summary>
    public bool IsOfUse(double charge, double legS, HomeTrip trip) => WatchS(charge - (legS * MovingPerS), trip) >= LeastWatchS;

    /// <summary>The same battery, when it is seen to drain faster than the mission says.</summary>
    public Battery Draining(double perS) => perS > MovingPerS ? this with { MovingPerS = perS, HoldingPerS = HoldingPerS * perS / MovingPerS } : this;
}
